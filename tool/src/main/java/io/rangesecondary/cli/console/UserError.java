package io.rangesecondary.cli.console;

/** A mistake that the user can put right. Its message is shown without a stack trace. */
public final class UserError extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UserError(String message) {
    super(message);
  }
}
