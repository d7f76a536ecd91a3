import java.io.FileInputStream;
import java.io.IOException;

/** Prints a file, such as one in which the system describes this process. */
public class Show {
    public static void main(String[] args) throws IOException {
        try (FileInputStream file = new FileInputStream(args[0])) {
            file.transferTo(System.out);
        }
    }
}
