package shim.javax.security.auth;

/** BouncyCastle's private keys implement this. The module never holds one. */
public interface Destroyable {}
