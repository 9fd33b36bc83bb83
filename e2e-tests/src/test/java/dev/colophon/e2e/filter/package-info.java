/** The filter in Tomcat, Jetty and Spring Boot. */
package dev.colophon.e2e.filter;
