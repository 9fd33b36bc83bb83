package dev.colophon.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.xbill.DNS.CNAMERecord;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Section;
import org.xbill.DNS.TXTRecord;

class DnsMessageTest {
  private static final String NAME = "arp._arp.studio.test";

  private static byte[] reply() throws IOException {
    Message reply = new Message(DnsMessage.txtQuery(NAME));
    reply.getHeader().setFlag(Flags.QR);
    Name target = Name.fromString("Key.agency.test.");
    reply.addRecord(
        new TXTRecord(Name.fromString("stranger.test."), DClass.IN, 90, "planted"), Section.ANSWER);
    reply.addRecord(
        new TXTRecord(target, DClass.IN, 60, List.of("one ", "record")), Section.ANSWER);
    reply.addRecord(
        new CNAMERecord(reply.getQuestion().getName(), DClass.IN, 30, target), Section.ANSWER);
    return reply.toWire();
  }

  @Example
  void onlyTheNamesOwnRecordsAreTaken() throws IOException {
    assertThat(DnsMessage.readTxt(NAME, reply()))
        .isEqualTo(
            new DnsMessage.Reply(
                new TxtAnswer(List.of(List.of("one ", "record")), "key.agency.test", true, null),
                30));
    assertThat(DnsMessage.readTxt("stranger.test", reply()).answer().error())
        .isEqualTo("bad-answer");
  }

  @Property(seed = "1", tries = 3000)
  void aGarbledAnswerNeverThrowsOrYieldsAStrangersRecord(@ForAll Random random) throws IOException {
    byte[] garbled = reply();
    garbled[random.nextInt(garbled.length)] = (byte) random.nextInt();
    assertThat(DnsMessage.readTxt(NAME, garbled).answer().records())
        .doesNotContain(List.of("planted"));
  }
}
