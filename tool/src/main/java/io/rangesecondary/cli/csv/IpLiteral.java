package io.rangesecondary.cli.csv;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** IPv4 and IPv6 addresses. Only literals pass the patterns, so no name is ever looked up. */
enum IpLiteral implements Spelling {
  INSTANCE;

  private static final Pattern V4 = Pattern.compile("\\d{1,3}(?:\\.\\d{1,3}){3}");
  private static final Pattern V6 = Pattern.compile("(?=[^:]*:[^:]*:)[\\p{XDigit}:.]{2,45}");

  /** Programs pad all of an address's parts or none, unlike 1.000.000.000. */
  private static final Pattern TYPICAL =
      Pattern.compile("(?:0|[1-9]\\d{0,2})(?:\\.(?:0|[1-9]\\d{0,2})){3}|\\d{3}(?:\\.\\d{3}){3}");

  /** Returns whether a cell is an IPv4 address, written as programs do. */
  static boolean isTypical(String cell) {
    return TYPICAL.matcher(cell).matches() && INSTANCE.read(cell) != null;
  }

  @Override
  public @Nullable InetAddress read(String cell) {
    try {
      if (V4.matcher(cell).matches()) {
        String[] parts = cell.split("\\.", -1);
        byte[] bytes = new byte[parts.length];
        for (int i = 0; i < parts.length; i++) {
          int part = Integer.parseInt(parts[i]);
          if (part > 255) {
            return null;
          }
          bytes[i] = (byte) part;
        }
        return InetAddress.getByAddress(bytes);
      }
      // In brackets, a malformed address is refused instead of being taken for a host name.
      return V6.matcher(cell).matches() ? InetAddress.getAllByName("[" + cell + "]")[0] : null;
    } catch (UnknownHostException e) {
      return null;
    }
  }

  @Override
  public String noun() {
    return "an IP address";
  }

  @Override
  public String flag() {
    return "--type NAME=ip";
  }
}
