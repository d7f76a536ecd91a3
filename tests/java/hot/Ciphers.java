// Symmetric ciphers in their modes, and key agreement on elliptic curves.
// @hotspot-flags -Xmixed -XX:TieredStopAtLevel=1
// @modes default warm deterministic
package hot;

import static support.Drill.all;
import static support.Drill.repeat;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.NamedParameterSpec;
import java.security.spec.XECPrivateKeySpec;
import java.security.spec.XECPublicKeySpec;
import java.util.function.Function;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import support.Drill;

public class Ciphers {
  // One message in eight is damaged on its way, which a padding or a tag may reveal.
  static void encryptAndDecrypt(String transformation, int keyBytes, Function<Drill, AlgorithmParameterSpec> nonce)
      throws GeneralSecurityException {
    Cipher encryption = Cipher.getInstance(transformation);
    repeat(transformation, 1000, draw -> {
      SecretKeySpec key = new SecretKeySpec(draw.bytes(keyBytes), transformation.split("[/-]")[0]);
      AlgorithmParameterSpec parameters = nonce.apply(draw);
      encryption.init(Cipher.ENCRYPT_MODE, key, parameters);
      byte[] secret = encryption.doFinal(draw.bytes(draw.between(1, 80)));
      if (draw.below(8) == 0) {
        secret[draw.below(secret.length)] ^= 1;
      }
      Cipher decryption = Cipher.getInstance(transformation);
      decryption.init(Cipher.DECRYPT_MODE, key, parameters);
      return all(secret, decryption.doFinal(secret));
    });
  }

  public static void main(String[] args) throws GeneralSecurityException {
    encryptAndDecrypt("AES/CBC/PKCS5Padding", 16, draw -> new IvParameterSpec(draw.bytes(16)));
    encryptAndDecrypt("AES/CTR/NoPadding", 24, draw -> new IvParameterSpec(draw.bytes(16)));
    encryptAndDecrypt("AES/GCM/NoPadding", 32, draw -> new GCMParameterSpec(128, draw.bytes(12)));
    encryptAndDecrypt("ChaCha20-Poly1305", 32, draw -> new IvParameterSpec(draw.bytes(12)));
    encryptAndDecrypt("DES/OFB/NoPadding", 8, draw -> new IvParameterSpec(draw.bytes(8)));

    // One agreement is thousands of multiplications in the curve's field.
    KeyFactory keys = KeyFactory.getInstance("X25519");
    NamedParameterSpec curve = NamedParameterSpec.X25519;
    repeat("X25519", 8, draw -> {
      KeyAgreement agreement = KeyAgreement.getInstance("X25519");
      agreement.init(keys.generatePrivate(new XECPrivateKeySpec(curve, draw.bytes(32))));
      agreement.doPhase(keys.generatePublic(new XECPublicKeySpec(curve, new BigInteger(1, draw.bytes(31)))), true);
      return agreement.generateSecret();
    });
  }
}
