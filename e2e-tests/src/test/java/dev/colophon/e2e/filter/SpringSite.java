package dev.colophon.e2e.filter;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServlet;
import java.util.EnumSet;
import java.util.Map;
import java.util.UUID;
import org.springframework.boot.Banner;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

/**
 * Spring Boot with Spring MVC's static resources, behind Spring Security with its usual headers.
 */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
class SpringSite {
  static Container.Running start(Container.Setup setup) {
    // Spring would otherwise set up logging anew, and drop the handler that a test listens with.
    System.setProperty("org.springframework.boot.logging.LoggingSystem", "none");
    ConfigurableApplicationContext context =
        new SpringApplicationBuilder(SpringSite.class)
            .bannerMode(Banner.Mode.OFF)
            .initializers(starting -> starting.getBeanFactory().registerSingleton("setup", setup))
            .properties(
                Map.of(
                    "server.address",
                    "127.0.0.1",
                    "server.port",
                    "0",
                    "server.shutdown",
                    "immediate",
                    "server.servlet.context-path",
                    setup.contextPath(),
                    "spring.web.error.path",
                    Container.ERROR_PAGE,
                    "spring.servlet.encoding.enabled",
                    "false",
                    "spring.web.resources.static-locations",
                    setup.files().toUri().toString(),
                    "spring.security.user.password",
                    UUID.randomUUID().toString()))
            .run();
    return new Container.Running(
        Integer.parseInt(context.getEnvironment().getProperty("local.server.port")), context);
  }

  @Bean
  FilterRegistrationBean<Filter> colophon(Container.Setup setup) {
    FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(setup.filter());
    registration.setOrder(Ordered.HIGHEST_PRECEDENCE + 1);
    registration.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
    return registration;
  }

  @Bean
  ServletRegistrationBean<HttpServlet> application(Container.Setup setup) {
    return new ServletRegistrationBean<>(setup.application(), Container.MAPPINGS);
  }

  /** Everything that is not named needs a login, /.well-known/ included. */
  @Bean
  SecurityFilterChain security(HttpSecurity http) {
    return http.csrf(csrf -> csrf.ignoringRequestMatchers("/app/**", "/public/**"))
        .httpBasic(Customizer.withDefaults())
        .authorizeHttpRequests(
            rules ->
                rules
                    .requestMatchers(Container.FORBIDDEN)
                    .authenticated()
                    .requestMatchers("/app/**", "/public/**", "/media/**", "/*.html", "/robots.txt")
                    .permitAll()
                    .anyRequest()
                    .authenticated())
        .build();
  }
}
