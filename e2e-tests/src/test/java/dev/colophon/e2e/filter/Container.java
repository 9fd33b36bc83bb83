package dev.colophon.e2e.filter;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServlet;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.UUID;
import org.apache.catalina.Context;
import org.apache.catalina.authenticator.NonLoginAuthenticator;
import org.apache.catalina.servlets.DefaultServlet;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.descriptor.web.ErrorPage;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.apache.tomcat.util.descriptor.web.SecurityCollection;
import org.apache.tomcat.util.descriptor.web.SecurityConstraint;
import org.eclipse.jetty.ee10.servlet.ErrorPageErrorHandler;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.eclipse.jetty.ee10.servlet.security.ConstraintMapping;
import org.eclipse.jetty.ee10.servlet.security.ConstraintSecurityHandler;
import org.eclipse.jetty.security.Constraint;
import org.eclipse.jetty.server.Server;

/**
 * Real containers with one layout: static files at the root, the application under /app and
 * /public, an error page, and a rule of the container's own that forbids one picture. The filter is
 * mapped for every kind of dispatch, which is the harder case.
 */
public enum Container {
  TOMCAT,
  JETTY,
  SPRING_BOOT;

  static final String FORBIDDEN = "/media/secret.jpg";
  static final String ERROR_PAGE = "/app/error";
  static final String[] MAPPINGS = {"/app/*", "/public/*"};

  /** What to run. Without a filter, it is the bare container. */
  public record Setup(Filter filter, HttpServlet application, Path files, String contextPath) {}

  /** A container that listens on loopback. */
  public record Running(int port, AutoCloseable server) implements AutoCloseable {
    public String origin() {
      return "http://localhost:" + port;
    }

    @Override
    public void close() {
      try {
        server.close();
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    }
  }

  public Running start(Setup setup) throws Exception {
    return switch (this) {
      case TOMCAT -> tomcat(setup);
      case JETTY -> jetty(setup);
      case SPRING_BOOT -> SpringSite.start(setup);
    };
  }

  private static Running tomcat(Setup setup) throws Exception {
    Tomcat tomcat = new Tomcat();
    tomcat.setSilent(true);
    tomcat.setBaseDir(
        Files.createDirectories(setup.files().resolveSibling("tomcat-" + UUID.randomUUID()))
            .toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.getConnector().setProperty("maxKeepAliveRequests", "-1");
    Context context = tomcat.addContext(setup.contextPath(), setup.files().toString());
    Tomcat.addDefaultMimeTypeMappings(context);
    Tomcat.addServlet(context, "default", new DefaultServlet());
    context.addServletMappingDecoded("/", "default");
    Tomcat.addServlet(context, "application", setup.application()).setAsyncSupported(true);
    Arrays.stream(MAPPINGS)
        .forEach(mapping -> context.addServletMappingDecoded(mapping, "application"));
    ErrorPage errors = new ErrorPage();
    errors.setLocation(ERROR_PAGE);
    context.addErrorPage(errors);
    SecurityCollection secret = new SecurityCollection();
    secret.addPatternDecoded(FORBIDDEN);
    SecurityConstraint nobody = new SecurityConstraint();
    nobody.addCollection(secret);
    nobody.setAuthConstraint(true);
    context.addConstraint(nobody);
    context.getPipeline().addValve(new NonLoginAuthenticator());
    if (setup.filter() != null) {
      FilterDef definition = new FilterDef();
      definition.setFilterName("colophon");
      definition.setFilter(setup.filter());
      definition.setAsyncSupported("true");
      context.addFilterDef(definition);
      FilterMap mapping = new FilterMap();
      mapping.setFilterName("colophon");
      mapping.addURLPatternDecoded("/*");
      Arrays.stream(DispatcherType.values()).forEach(type -> mapping.setDispatcher(type.name()));
      context.addFilterMap(mapping);
    }
    tomcat.start();
    return new Running(
        tomcat.getConnector().getLocalPort(),
        () -> {
          tomcat.stop();
          tomcat.destroy();
        });
  }

  private static Running jetty(Setup setup) throws Exception {
    Server server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    ServletContextHandler context =
        new ServletContextHandler(
            setup.contextPath().isEmpty() ? "/" : setup.contextPath(),
            ServletContextHandler.SESSIONS);
    context.setBaseResourceAsPath(setup.files());
    ServletHolder files =
        context.addServlet(org.eclipse.jetty.ee10.servlet.DefaultServlet.class, "/");
    files.setInitParameter("etags", "true");
    ServletHolder application = new ServletHolder(setup.application());
    Arrays.stream(MAPPINGS).forEach(mapping -> context.addServlet(application, mapping));
    ErrorPageErrorHandler errors = new ErrorPageErrorHandler();
    errors.addErrorPage(400, 599, ERROR_PAGE);
    context.setErrorHandler(errors);
    ConstraintMapping nobody = new ConstraintMapping();
    nobody.setPathSpec(FORBIDDEN);
    nobody.setConstraint(Constraint.FORBIDDEN);
    ConstraintSecurityHandler security = new ConstraintSecurityHandler();
    security.addConstraintMapping(nobody);
    context.setSecurityHandler(security);
    if (setup.filter() != null) {
      context
          .addFilter(setup.filter(), "/*", EnumSet.allOf(DispatcherType.class))
          .setAsyncSupported(true);
    }
    server.setHandler(context);
    server.start();
    return new Running(server.getURI().getPort(), server::stop);
  }
}
