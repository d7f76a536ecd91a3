// X.509 certificates, which this program encodes and signs itself: parsing, checking and storing them.
// @hotspot-flags -Xmixed -XX:TieredStopAtLevel=1
// @modes default warm deterministic
package hot;

import static support.Drill.all;
import static support.Drill.repeat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.cert.CertPathValidator;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXCertPathValidatorResult;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import javax.security.auth.x500.X500Principal;
import support.Drill;

public class Certificates {
  static final int BOOLEAN = 1;
  static final int INTEGER = 2;
  static final int BIT_STRING = 3;
  static final int OCTET_STRING = 4;
  static final int OBJECT_ID = 6;
  static final int UTC_TIME = 0x17;
  static final int SEQUENCE = 0x30;
  static final int DNS_NAME = 0x82;
  static final int VERSION = 0xa0;
  static final int EXTENSIONS = 0xa3;
  static final byte[] SHA256_WITH_RSA = HexFormat.of().parseHex("300d06092a864886f70d01010b0500");
  static final byte[] ALTERNATIVE_NAMES = {0x55, 0x1d, 0x11};
  static final byte[] BASIC_CONSTRAINTS = {0x55, 0x1d, 0x13};
  static final X500Principal ISSUER = new X500Principal("CN=Test Root, O=edenvm");

  // A DER value of less than 64 KB.
  static byte[] der(int tag, byte[]... parts) {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    List.of(parts).forEach(content::writeBytes);
    ByteArrayOutputStream value = new ByteArrayOutputStream();
    value.write(tag);
    if (content.size() > 0xff) {
      value.write(0x82);
      value.write(content.size() >> 8);
    } else if (content.size() > 0x7f) {
      value.write(0x81);
    }
    value.write(content.size());
    value.writeBytes(content.toByteArray());
    return value.toByteArray();
  }

  static byte[] integer(BigInteger value) {
    return der(INTEGER, value.toByteArray());
  }

  static byte[] day(int year, Drill draw) {
    String text = year + "0" + draw.between(1, 9) + draw.between(10, 28) + "120000Z";
    return der(UTC_TIME, text.getBytes(StandardCharsets.US_ASCII));
  }

  static byte[] extension(byte[] id, byte[]... fields) {
    return der(SEQUENCE, der(OBJECT_ID, id), der(OCTET_STRING, der(SEQUENCE, fields)));
  }

  static X500Principal name(Drill draw) {
    return new X500Principal("CN=" + draw.word() + "+UID=" + draw.below(999) + ", O=\"" + draw.word() + ", Inc\"");
  }

  // What the issuer signs.
  static byte[] claims(Drill draw, KeyPair keys) {
    byte[] host = der(DNS_NAME, (draw.word() + ".example").getBytes(StandardCharsets.US_ASCII));
    byte[] authority = extension(BASIC_CONSTRAINTS, der(BOOLEAN, new byte[] {-1}),
        integer(BigInteger.valueOf(draw.below(300))));
    return der(SEQUENCE, der(VERSION, integer(BigInteger.TWO)), integer(draw.bigInteger(16).abs()), SHA256_WITH_RSA,
        ISSUER.getEncoded(), der(SEQUENCE, day(draw.between(10, 20), draw), day(draw.between(24, 40), draw)),
        name(draw).getEncoded(), keys.getPublic().getEncoded(),
        der(EXTENSIONS, der(SEQUENCE, extension(ALTERNATIVE_NAMES, host), authority)));
  }

  static X509Certificate parse(byte[] claims, byte[] signature) throws GeneralSecurityException {
    byte[] encoded = der(SEQUENCE, claims, SHA256_WITH_RSA, der(BIT_STRING, new byte[1], signature));
    return (X509Certificate) CertificateFactory.getInstance("X.509")
        .generateCertificate(new ByteArrayInputStream(encoded));
  }

  static KeyPair seededKeys() throws GeneralSecurityException {
    SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
    random.setSeed(1);  // Before its first use, this replaces the system's entropy.
    KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
    generator.initialize(1024, random);
    return generator.generateKeyPair();
  }

  public static void main(String[] args) throws GeneralSecurityException {
    KeyPair keys = seededKeys();
    repeat("names", 1000, draw -> {
      X500Principal name = new X500Principal(name(draw).getEncoded());
      return all(name.getName(X500Principal.RFC1779), name.getName(X500Principal.CANONICAL));
    });
    repeat("parsing", 1000, draw -> {
      X509Certificate certificate = parse(claims(draw, keys), draw.bytes(128));
      return all(certificate.getVersion(), certificate.getSerialNumber(), certificate.getSubjectX500Principal(),
          certificate.getNotAfter().getTime(), certificate.getBasicConstraints(),
          certificate.getSubjectAlternativeNames(), certificate.getPublicKey().getEncoded());
    });

    List<X509Certificate> signed = new ArrayList<>();
    Signature signer = Signature.getInstance("SHA256withRSA");
    signer.initSign(keys.getPrivate());
    PKIXParameters trust = new PKIXParameters(Set.of(new TrustAnchor(ISSUER, keys.getPublic(), null)));
    trust.setRevocationEnabled(false);
    trust.setDate(Date.from(Instant.parse("2026-01-01T00:00:00Z")));  // Some have expired by then.
    repeat("signing and validating", 200, draw -> {
      byte[] claims = claims(draw, keys);
      signer.update(claims);
      X509Certificate certificate = parse(claims, signer.sign());
      signed.add(certificate);
      var path = CertificateFactory.getInstance("X.509").generateCertPath(List.of(certificate));
      var result = (PKIXCertPathValidatorResult) CertPathValidator.getInstance("PKIX").validate(path, trust);
      return all(certificate.getSignature(), result.getTrustAnchor().getCAName());
    });
    repeat("trust stores", 200, draw -> {
      KeyStore store = KeyStore.getInstance(draw.coin() ? "JKS" : "JCEKS");
      char[] password = draw.word().toCharArray();
      store.load(null, null);
      for (int i = 0; i < 5; i++) {
        store.setCertificateEntry("entry " + i, draw.oneOf(signed));
      }
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      store.store(file, password);
      store.load(new ByteArrayInputStream(file.toByteArray()), password);
      return all(store.size(), store.getCertificate("entry " + draw.below(5)).getEncoded());
    });
  }
}
