import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Lucene indexes each paragraph of some files, in memory, and answers queries of four kinds. */
public class Search {
  static final String TEXT = "text";
  static final String[] WORDS = ("the node element attribute returns name value schema type exception string"
      + " document parser namespace index public if null of is").split(" ");
  static final Random RANDOM = new Random(1);

  public static void main(String[] args) throws Exception {
    Directory directory = new ByteBuffersDirectory();
    index(directory, Files.readAllLines(Path.of(args[0])));
    IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(directory));
    long checksum = 0;
    for (int count = Integer.parseInt(args[1]); count > 0; count--) {
      for (ScoreDoc hit : searcher.search(query(count), 10).scoreDocs) {
        checksum = checksum * 31 + searcher.doc(hit.doc).get(TEXT).length();
      }
    }
    System.out.println(searcher.getIndexReader().numDocs() + " " + checksum);
  }

  /** The files' names are in quotes, as javac wants them. */
  static void index(Directory directory, List<String> files) throws Exception {
    IndexWriterConfig config = new IndexWriterConfig(new StandardAnalyzer());
    try (IndexWriter writer = new IndexWriter(directory, config.setMergeScheduler(new SerialMergeScheduler()))) {
      for (String file : files) {
        for (String paragraph : Files.readString(Path.of(file.replace("\"", ""))).split("\n\n")) {
          Document document = new Document();
          document.add(new TextField(TEXT, paragraph, Field.Store.YES));
          writer.addDocument(document);
        }
      }
    }
  }

  static Query query(int number) {
    return switch (number % 4) {
      case 0 -> new PhraseQuery(TEXT, word(), word());
      case 1 -> new PrefixQuery(new Term(TEXT, word()));
      case 2 -> new FuzzyQuery(new Term(TEXT, word()), 1);
      default -> new BooleanQuery.Builder().add(term(), Occur.MUST).add(term(), Occur.SHOULD)
          .add(term(), Occur.MUST_NOT).build();
    };
  }

  static Query term() {
    return new TermQuery(new Term(TEXT, word()));
  }

  static String word() {
    return WORDS[RANDOM.nextInt(WORDS.length)];
  }
}
