package dev.colophon.cli.demo;

import dev.colophon.text.Ascii;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;
import org.xbill.DNS.TXTRecord;
import org.xbill.DNS.Type;

/** The demo's DNS: TXT values by name. Their TTL is 0, because the next run has other keys. */
record Zone(Map<String, String> records) {
  /** Returns null if the bytes are not a query. */
  byte @Nullable [] answer(byte[] bytes) {
    Message query;
    try {
      query = new Message(bytes);
    } catch (IOException e) {
      return null;
    }
    if (query.getQuestion() == null) {
      return null;
    }
    Name name = query.getQuestion().getName();
    String value = records.get(Ascii.lower(name.toString(true)));
    Message reply = new Message(query.getHeader().getID());
    reply.getHeader().setFlag(Flags.QR);
    reply.getHeader().setFlag(Flags.AA);
    reply.addRecord(query.getQuestion(), Section.QUESTION);
    if (value == null) {
      reply.getHeader().setRcode(Rcode.NXDOMAIN);
    } else if (query.getQuestion().getType() == Type.TXT) {
      reply.addRecord(new TXTRecord(name, DClass.IN, 0, value), Section.ANSWER);
    }
    return reply.toWire();
  }
}
