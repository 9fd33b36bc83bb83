package dev.colophon.javalin.registry;

import dev.colophon.audit.Entry;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.Route;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Timestamps;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Says whether content may be used. It fetches nothing, and logs only a user's questions. */
record DecisionRoutes(Workshop workshop, Books books, Shard shard) {
  List<Route> routes() {
    return List.of(
        Route.of(
                "POST",
                "/permissions/verify",
                "Says whether the content at an address may be used.",
                call -> answer(call, List.of(call.args()), answers -> answers.get(0)))
            .openTo(Route.Access.ANYONE)
            .taking(Question.ARGS.get(0).required())
            .taking(Question.ARGS.subList(1, Question.ARGS.size())),
        Route.of(
                "POST",
                "/permissions/verify/batch",
                "Answers up to 100 such questions, in order, with one proof.",
                this::batch)
            .openTo(Route.Access.ANYONE)
            .taking(Arg.list(Arg.object("requests", "The questions.", Question.ARGS)).required()),
        Route.of(
                "GET",
                "/permissions/history",
                "Lists each permission and withdrawal for one scope, the oldest first.",
                this::history)
            .openTo(Route.Access.ANYONE)
            .taking(
                Arg.text("sourceIdentifier", "The scope, as a record names it.").required(),
                Pages.START));
  }

  private Reply batch(Call call) {
    return answer(
        call,
        call.args().get("requests").objects(),
        answers -> JsonObject.EMPTY.with("results", new Json.Array(List.<Json>copyOf(answers))));
  }

  private Reply answer(
      Call call, List<JsonObject> requests, Function<List<JsonObject>, JsonObject> shape) {
    books.charge(call, Math.max(1, requests.size()));
    long now = workshop.clock().millis();
    List<Question> questions =
        requests.stream().map(request -> Question.read(request, now)).toList();
    questions.stream()
        .map(Question::source)
        .filter(source -> !OwnPolicies.isOwn(call, source))
        .forEach(shard::requireHolds);
    if (call.viewer() == null) {
      return books.read(
          call, (handle, log) -> reply(log, decide(log, questions, now), List.of(), shape, now));
    }
    return books.write(
        writer -> {
          List<Decision> decisions = decide(writer.log(), questions, writer.now());
          List<Entry> logged = new ArrayList<>();
          for (Decision decision : decisions) {
            logged.add(
                writer.add(
                    Entry.Type.DECISION,
                    call.user().name(),
                    decision.summary().with("request", decision.question().toJson())));
          }
          return reply(writer.seal(), decisions, logged, shape, writer.now());
        });
  }

  private static List<Decision> decide(Log log, List<Question> questions, long now) {
    return questions.stream().map(question -> Decision.make(log, question, now)).toList();
  }

  private Reply reply(
      Log log,
      List<Decision> decisions,
      List<Entry> logged,
      Function<List<JsonObject>, JsonObject> shape,
      long now) {
    return Reply.ok(
        books.vouched(
            shape
                .apply(decisions.stream().map(Decision::answer).toList())
                .with("decidedAt", Timestamps.format(now)),
            log,
            Stream.concat(
                    decisions.stream().flatMap(decision -> decision.grounds().stream()),
                    logged.stream())
                .toList()));
  }

  private Reply history(Call call) {
    books.charge(call, 1);
    String scope =
        Sources.scope(Sources.require(call.args().text("sourceIdentifier"), "sourceIdentifier"));
    return books.read(
        call,
        (handle, log) ->
            Pages.proved(
                call,
                log,
                "entries",
                JsonObject.EMPTY,
                Stream.of(true, false)
                    .flatMap(
                        isOwn ->
                            log
                                .index()
                                .from(Term.scope(scope, isOwn), Pages.start(call), Pages.LENGTH + 1)
                                .stream())));
  }
}
