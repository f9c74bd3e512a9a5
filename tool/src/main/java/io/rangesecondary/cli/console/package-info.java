/** What the tool shows to its user: errors, tables and progress bars. */
@NullMarked
package io.rangesecondary.cli.console;

import org.jspecify.annotations.NullMarked;
