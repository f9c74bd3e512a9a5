/** The command-line tool: one class a command. */
@NullMarked
package io.rangesecondary.cli;

import org.jspecify.annotations.NullMarked;
