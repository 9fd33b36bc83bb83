package dev.colophon.check;

import dev.colophon.Badge;
import dev.colophon.Binding;
import dev.colophon.Signer;
import dev.colophon.Status;
import dev.colophon.text.Ascii;
import org.jspecify.annotations.Nullable;

/**
 * The badge and the words for a verdict. They never say that content is true, or that a name inside
 * a claim is proved.
 */
record Wording(
    String topic,
    String covered,
    Status status,
    Binding binding,
    Signer signer,
    boolean unsigned,
    boolean hasUnsignedPart,
    boolean maySeeOtherBytes,
    boolean isRecovered) {

  Badge badge() {
    return switch (status) {
      case VALID -> validBadge();
      case UNSIGNED -> Badge.UNSIGNED;
      case UNVERIFIED -> Badge.UNVERIFIED;
      case EXPIRED -> Badge.EXPIRED;
      case ALTERED -> Badge.ALTERED;
      case REVOKED -> Badge.REVOKED;
      case INVALID -> Badge.INVALID;
    };
  }

  private Badge validBadge() {
    if (isRecovered) {
      return Badge.SIMILAR;
    }
    return switch (binding) {
      case EXACT ->
          isVouchedFor() && !hasUnsignedPart && !maySeeOtherBytes ? Badge.VERIFIED : Badge.SIGNED;
      case SIMILAR -> Badge.SIMILAR;
      case SITE -> Badge.SITE;
      case UNBOUND, MISMATCH -> Badge.UNBOUND;
    };
  }

  private boolean isVouchedFor() {
    return signer.level().compareTo(Signer.Level.KEY) > 0;
  }

  String headline() {
    String name = signer.name();
    return switch (badge()) {
      case VERIFIED -> name == null ? "Signed with a key you trust" : "Signed by " + name;
      case SIGNED ->
          !isVouchedFor()
              ? "Signed with an unknown key"
              : hasUnsignedPart ? "Signed in part" : "A separate download is signed";
      case SITE -> topic + (name == null ? " signed with an unknown key" : " signed by " + name);
      case SIMILAR ->
          binding == Binding.EXACT
              ? "Matches a signed file in a registry"
              : "Resembles a signed picture" + (isRecovered ? " in a registry" : "");
      case UNBOUND -> "Signed, but not tied to this file";
      case UNSIGNED -> "Unsigned " + (binding == Binding.SITE ? Ascii.lower(topic) : "claim");
      case UNVERIFIED -> "Could not be checked";
      case EXPIRED -> "Expired claim";
      case ALTERED -> unsigned ? "Changed since it was described" : "Changed since signing";
      case REVOKED -> "Withdrawn claim";
      case INVALID -> "Invalid claim";
    };
  }

  /** Takes the sentence of the fault that decided the status, if one did. */
  String summary(@Nullable String fault) {
    if (isRecovered) {
      return recoveredSummary();
    }
    if (status == Status.UNSIGNED && binding == Binding.EXACT) {
      return "The file matches its claim, but nobody signed the claim, so anyone could have written"
          + " it.";
    }
    if (status == Status.UNSIGNED && binding == Binding.SIMILAR) {
      return "The picture looks like the one in an unsigned claim; such a match survives edits and"
          + " can be forged.";
    }
    if (fault != null) {
      return fault;
    }
    return switch (binding) {
      case EXACT -> exactSummary();
      case SIMILAR ->
          "This is not the signed file, but looks like one signed with "
              + key()
              + "; such a match survives edits and can be forged.";
      case SITE ->
          "The "
              + Ascii.lower(topic)
              + " was signed with "
              + key()
              + "; it proves nothing about the content of any page.";
      case UNBOUND, MISMATCH ->
          "The claim was signed with "
              + key()
              + ", but nothing ties it to this content, so it could have been copied here.";
    };
  }

  private String recoveredSummary() {
    String claim =
        unsigned
            ? "an unsigned claim"
            : "a claim signed " + (hasUnsignedPart ? "in part " : "") + "with " + key();
    return "A registry holds "
        + claim
        + (binding == Binding.EXACT
            ? ", for exactly these bytes; it did not come with the file, and anyone who has a file"
                + " can register one."
            : ", for a picture that looks like this one; such a match survives edits and can be"
                + " forged.");
  }

  private String exactSummary() {
    if (maySeeOtherBytes && isVouchedFor()) {
      return "A separate download of this address was signed with "
          + key()
          + ", but its server may have sent the page something else.";
    }
    return "The "
        + covered
        + " is unchanged since it was signed with "
        + key()
        + (hasUnsignedPart ? ", but part of the claim is not signed." : ".");
  }

  private String key() {
    return switch (signer.level()) {
      case NONE, KEY -> "a key that nobody vouches for";
      case SITE -> "a key that " + signer.name() + " publishes";
      case DNS -> "a key in the DNS of " + signer.name();
      case PINNED -> "a key that you supplied";
    };
  }
}
