// Message digests, MACs and checksums, fed in pieces of any length.
// @hotspot-flags -Xmixed -XX:TieredStopAtLevel=1
// @modes default warm deterministic
package hot;

import static support.Drill.all;
import static support.Drill.repeat;

import java.security.MessageDigest;
import java.util.List;
import java.util.UUID;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import javax.crypto.Mac;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

public class Digests {
  public static void main(String[] args) throws Exception {
    for (String algorithm : List.of("MD5", "SHA-1", "SHA-256", "SHA-512", "SHA-512/224", "SHA3-256")) {
      MessageDigest digest = MessageDigest.getInstance(algorithm);
      repeat(algorithm, 1000, draw -> {
        digest.update(draw.bytes(draw.below(150)));
        digest.update((byte) draw.anyInt());
        return (draw.below(4) == 0 ? (MessageDigest) digest.clone() : digest).digest(draw.bytes(draw.below(20)));
      });
    }
    repeat("HMAC", 1000, draw -> {
      Mac mac = Mac.getInstance(draw.oneOf(List.of("HmacMD5", "HmacSHA1", "HmacSHA256", "HmacSHA384")));
      mac.init(new SecretKeySpec(draw.bytes(draw.between(1, 140)), mac.getAlgorithm()));
      return mac.doFinal(draw.bytes(draw.below(100)));
    });
    SecretKeyFactory passwords = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256");
    repeat("PBKDF2", 200, draw -> passwords
        .generateSecret(new PBEKeySpec(draw.word().toCharArray(), draw.bytes(8), draw.between(1, 6), 320))
        .getEncoded());
    List<Checksum> checksums = List.of(new CRC32(), new CRC32C(), new Adler32());
    repeat("checksums", 4000, draw -> {
      Checksum checksum = draw.oneOf(checksums);
      checksum.update(draw.bytes(100), draw.below(20), draw.below(84));
      checksum.update(draw.anyInt());
      return checksum.getValue();
    });
    repeat("UUID", 1000, draw -> UUID.fromString(UUID.nameUUIDFromBytes(draw.bytes(12)).toString()));
  }
}
