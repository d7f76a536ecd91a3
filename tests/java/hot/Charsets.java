// Encoding and decoding, of sound and of damaged input.
// @hotspot-flags -Xmixed -XX:TieredStopAtLevel=1
// @modes default warm deterministic
package hot;

import static support.Drill.all;
import static support.Drill.repeat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

public class Charsets {
  static final List<Charset> CHARSETS = Stream.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-32", "CESU-8", "US-ASCII",
      "ISO-8859-1", "windows-1252", "KOI8-R", "Shift_JIS", "EUC-KR", "GB18030", "ISO-2022-JP")
      .map(Charset::forName).toList();

  public static void main(String[] args) {
    repeat("round trips", 5000, draw -> {
      Charset charset = draw.oneOf(CHARSETS);
      byte[] bytes = draw.text(40).getBytes(charset);
      return all(bytes, new String(bytes, charset));
    });
    repeat("damaged input", 5000, draw -> new String(draw.bytes(draw.below(24)), draw.oneOf(CHARSETS)));
    repeat("coders with little room", 4000, draw -> {
      Charset charset = draw.oneOf(CHARSETS);
      ByteBuffer bytes = draw.coin() ? ByteBuffer.allocate(24) : ByteBuffer.allocateDirect(24);
      CoderResult encoded = charset.newEncoder().encode(CharBuffer.wrap(draw.text(20)), bytes, true);
      CharBuffer chars = CharBuffer.allocate(draw.between(1, 16));
      CoderResult decoded = charset.newDecoder().decode(bytes.flip(), chars, true);
      return all(encoded, decoded, bytes.position(), chars.flip());
    });
    repeat("streams", 1000, draw -> {
      Charset charset = draw.oneOf(CHARSETS);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (Writer writer = new OutputStreamWriter(bytes, charset)) {
        writer.append(draw.text(30)).append('\n').append(draw.text(30));
      }
      StringWriter text = new StringWriter();
      new InputStreamReader(new ByteArrayInputStream(bytes.toByteArray()), charset).transferTo(text);
      return text;
    });
    repeat("bytes as text", 2000, draw -> {
      byte[] bytes = draw.bytes(draw.below(90));
      String base64 = Base64.getMimeEncoder().encodeToString(bytes);
      String hex = HexFormat.ofDelimiter(":").formatHex(bytes);
      String url = URLEncoder.encode(draw.text(12), StandardCharsets.UTF_8);
      return all(base64, Base64.getMimeDecoder().decode(base64), hex, HexFormat.ofDelimiter(":").parseHex(hex), url,
          URLDecoder.decode(url, StandardCharsets.UTF_8));
    });
  }
}
