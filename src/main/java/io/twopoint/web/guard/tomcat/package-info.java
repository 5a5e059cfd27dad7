/** The only code that uses Tomcat's own classes. Each use does something that the servlet API cannot. */
@NullMarked
package io.twopoint.web.guard.tomcat;

import org.jspecify.annotations.NullMarked;
