package dev.colophon.cli.dataset.polite;

/** Time that passes only by sleeping. */
final class FakeTime implements Time {
  private long now;

  @Override
  public long now() {
    return now;
  }

  @Override
  public void sleep(long millis) {
    now += millis;
  }
}
