import java.util.HashMap;
import java.util.Map;

/** Serves requests, and forgets to drop each session when it is over. */
public class Sessions {
    static final Map<Integer, byte[]> OPEN = new HashMap<>();

    static int serve(int request) {
        OPEN.put(request, new byte[1000]);
        return new StringBuilder("reply ").append(request).toString().repeat(1000).length();
    }

    public static void main(String[] args) {
        for (int request = 0; request < 5000; request++) {
            serve(request);
        }
    }
}
