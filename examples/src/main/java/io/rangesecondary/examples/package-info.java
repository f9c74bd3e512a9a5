/**
 * Short programs that show the library. Run one with {@code java -cp
 * examples/target/range-secondary-cli.jar io.rangesecondary.examples.FirstQuery}.
 */
@NullMarked
package io.rangesecondary.examples;

import org.jspecify.annotations.NullMarked;
