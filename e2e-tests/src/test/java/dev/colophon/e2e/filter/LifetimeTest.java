package dev.colophon.e2e.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.AiTraining;
import dev.colophon.Status;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A filter over months, restarts and nodes. */
class LifetimeTest {
  private static final String WORK = "/media/work.jpg";

  @TempDir Path folder;

  @Test
  void leftRunningItNeverServesAnExpiredClaim() throws Exception {
    try (Fixture site = new Fixture(Container.TOMCAT, folder, "")) {
      String page =
          site.application.on(
              "/public/page",
              (request, response) -> Fixture.html(response).getWriter().print(Fixture.PAGE));
      // Every three days for a year, and then each quarter until the first ARR claim has run out.
      for (int day = 0; day < 6 * 365; day += day < 366 ? 3 : 91) {
        assertThat(site.verify(WORK).claims())
            .as("day " + day)
            .hasSize(7)
            .allMatch(claim -> claim.status() == Status.VALID);
        assertThat(site.verify(page).claims())
            .as("day " + day)
            .hasSize(6)
            .allMatch(claim -> claim.status() == Status.VALID);
        site.clock.advance(Duration.ofDays(day < 366 ? 3 : 91));
      }
    }
  }

  @Test
  void anotherNodeOnALaterDayServesTheSameBytes() throws Exception {
    String settings = Fixture.SETTINGS.replace("\"localhost\", ", "");
    byte[] first;
    try (Fixture site = new Fixture(Container.TOMCAT, folder, "")) {
      site.settings(settings);
      first = site.visitor.get(WORK).bytes();
    }
    try (Fixture site = new Fixture(Container.JETTY, folder, "")) {
      site.clock.advance(Duration.ofDays(40));
      assertThat(site.visitor.get(WORK).bytes()).isEqualTo(first).isNotEqualTo(Fixture.PICTURE);
    }
  }

  @Test
  void aBadEditIsLoggedAndChangesNothing() throws Exception {
    try (LogLines log = new LogLines();
        Fixture site = new Fixture(Container.JETTY, folder, "")) {
      site.settings(Fixture.SETTINGS.replace("\"allowed\"", "\"alowed\""));
      assertThat(site.verify(WORK).aiTraining()).isEqualTo(AiTraining.ALLOWED);
      assertThat(log.lines()).singleElement().asString().contains("colophon.json", "permission");
    }
  }

  @Test
  void aNewSiteSignsAndDeclaresNothingThatItsOwnerDidNotChoose() throws Exception {
    try (Fixture site = new Fixture(Container.TOMCAT, folder, "")) {
      site.settings("{\"format\": \"colophon-settings/1\", \"domains\": [\"localhost\"]}");
      assertThat(site.claims(WORK)).containsExactly("arp well-known site");
      assertThat(site.verify("/static.html").aiTraining()).isEqualTo(AiTraining.UNSTATED);
      assertThat(site.visitor.get("/static.html").text()).isEqualTo(Fixture.PAGE);
    }
  }
}
