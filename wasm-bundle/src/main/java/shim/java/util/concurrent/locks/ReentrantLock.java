package shim.java.util.concurrent.locks;

/** Guards Jackson's caches, which no second thread can reach. */
public final class ReentrantLock {
  public boolean tryLock() {
    return true;
  }

  public void lock() {}

  public void unlock() {}
}
