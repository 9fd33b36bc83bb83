module example.reader {
  requires dev.colophon;
}
