;; A made-up timetable, worked with Clojure's persistent collections, its kinds of dispatch and its libraries.
(require '[clojure.data :as data]
         '[clojure.edn :as edn]
         '[clojure.pprint :as pprint]
         '[clojure.set :as set]
         '[clojure.string :as string]
         '[clojure.walk :as walk]
         '[clojure.zip :as zip])

(defn show [label value]
  (let [text (pr-str value)]
    (println label (hash text) (subs text 0 (min 100 (count text))))))

(defprotocol Priced
  (fare [this]))

(defrecord Trip [from to minutes kind]
  Priced
  (fare [_] (+ 3/2 (/ minutes 7))))

(extend-protocol Priced
  clojure.lang.Sequential
  (fare [trips] (transduce (map fare) + trips))
  nil
  (fare [_] 0))

(derive ::express ::train)
(derive ::local ::train)
(defmulti seats :kind)
(defmethod seats ::train [{:keys [minutes]}] (* 40N (quot minutes 9)))
(defmethod seats :default [trip] (throw (ex-info "No seats" (select-keys trip [:to]))))

(def trips
  (let [draw (java.util.Random. 17)
        stop #(keyword (str "stop-" (.nextInt draw 40)))]
    (vec (repeatedly 400 #(->Trip (stop) (stop) (inc (.nextInt draw 90))
                                  ([::express ::local ::ferry] (.nextInt draw 3)))))))

(defn quickest [start]
  (let [leaving (group-by :from trips)]
    (loop [open (sorted-set [0 start])
           settled (transient {})]
      (if-let [[elapsed stop :as nearest] (first open)]
        (if (settled stop)
          (recur (disj open nearest) settled)
          (recur (into (disj open nearest) (for [{:keys [to minutes]} (leaving stop)] [(+ elapsed minutes) to]))
                 (assoc! settled stop elapsed)))
        (persistent! settled)))))

(defn scramble ^long [^long seed ^double weight]
  (loop [state seed turn 0]
    (case (int (bit-and state 7))
      (0 1) (+ turn (long (* weight (bit-shift-right state 40))))
      (recur (unchecked-add (unchecked-multiply state 6364136223846793005) 11) (inc turn)))))

(show "routes" (map (comp quickest :from) (take 8 trips)))
(show "fares" (map (juxt fare #(with-precision 12 (* 1.07M (fare %)))) (partition-all 9 trips)))
(show "seats" (frequencies (for [trip trips] (try (seats trip) (catch Exception e (ex-data e))))))
(show "primitives" (map #(scramble (:minutes %) 0.25) trips))
(show "sets" (count (set/join (set (take 90 trips)) (set (drop 310 trips)) {:to :from})))
(show "diff" (data/diff (quickest :stop-1) (quickest :stop-2)))

(def plain (mapv #(into (sorted-map) %) (take 60 trips)))
(show "edn" (walk/postwalk #(if (number? %) (*' % Long/MAX_VALUE) %) (edn/read-string (pr-str plain))))
(show "zipper" (loop [at (zip/vector-zip (mapv (comp vec vals) plain))]
                 (cond (zip/end? at) (zip/root at)
                       (keyword? (zip/node at)) (recur (zip/next (zip/edit at (comp string/upper-case name))))
                       :else (recur (zip/next at)))))
(show "pprint" (string/replace (with-out-str (pprint/pprint (take 12 plain))) #"stop-(\d+)" "#$1"))
(show "format" (map #(pprint/cl-format nil "~R minute~:P, ~@R" (:minutes %) (:minutes %)) plain))

(let [waiting (ref (into clojure.lang.PersistentQueue/EMPTY trips))
      arrived (ref {})]
  (while (seq @waiting)
    (dosync (alter arrived update (:to (peek @waiting)) (fnil inc 0))
            (alter waiting pop)))
  (show "transactions" (sort-by (juxt val key) @arrived)))

(show "eval" (for [n (range 2 14)]
               ((eval `(fn [x#] (->> (range x#) ~@(repeat (quot n 4) `(map inc)) (reduce *')))) (* n 3))))
(println "end of script")
