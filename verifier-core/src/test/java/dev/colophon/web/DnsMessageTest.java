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
    Name target = Name.fromString("Key.agency.test.");
    return replyWith(
        new TXTRecord(Name.fromString("stranger.test."), DClass.IN, 90, "planted"),
        new TXTRecord(target, DClass.IN, 60, List.of("one ", "record")),
        new CNAMERecord(Name.fromString(NAME + '.'), DClass.IN, 30, target));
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

  @Example
  void aDotInsideALabelDoesNotMakeAnotherName() throws IOException {
    Name lookalike = Name.fromString("arp\\._arp.studio.test.");
    byte[] planted = replyWith(new TXTRecord(lookalike, DClass.IN, 60, "planted"));
    assertThat(DnsMessage.readTxt(NAME, planted).answer().records()).isEmpty();
    assertThat(DnsMessage.readTxt(NAME, aliasTo("key.test\\..")).answer().cname())
        .isEqualTo("key.test\\046");
    assertThat(DnsMessage.readTxt(NAME, aliasTo("key.test\\\\046.")).answer().cname())
        .isEqualTo("key.test\\092046");
  }

  @Example
  void aLabelHasAtMost63Bytes() throws IOException {
    String longest = "a".repeat(63);
    byte[] message = aliasTo(longest + ".b.");
    assertThat(DnsMessage.readTxt(NAME, message).answer().cname()).isEqualTo(longest + ".b");
    // The first label now takes in the second.
    message[message.length - 67] = 65;
    assertThat(DnsMessage.readTxt(NAME, message).answer().error()).isEqualTo("bad-answer");
  }

  private static byte[] aliasTo(String target) throws IOException {
    return replyWith(
        new CNAMERecord(Name.fromString(NAME + '.'), DClass.IN, 30, Name.fromString(target)));
  }

  private static byte[] replyWith(org.xbill.DNS.Record... records) throws IOException {
    Message reply = new Message(DnsMessage.txtQuery(NAME));
    reply.getHeader().setFlag(Flags.QR);
    for (org.xbill.DNS.Record record : records) {
      reply.addRecord(record, Section.ANSWER);
    }
    return reply.toWire();
  }

  @Property(seed = "1", tries = 3000)
  void aGarbledAnswerNeverThrowsOrYieldsAStrangersRecord(@ForAll Random random) throws IOException {
    byte[] garbled = reply();
    garbled[random.nextInt(garbled.length)] = (byte) random.nextInt();
    assertThat(DnsMessage.readTxt(NAME, garbled).answer().records())
        .doesNotContain(List.of("planted"));
  }
}
