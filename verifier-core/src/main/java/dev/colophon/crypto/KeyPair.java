package dev.colophon.crypto;

/** A private key of any kind, with its public half. */
public interface KeyPair {
  VerifyingKey publicKey();

  /** The same message always gives the same signature. */
  byte[] sign(byte[] message);

  /** An Ed25519 key that only this key's holder can make again, or connect with this one. */
  PrivateKey derive(String label);
}
