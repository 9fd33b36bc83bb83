module example.site {
  requires dev.colophon.javalin;
  requires dev.colophon.servlet;
  requires io.javalin;
}
