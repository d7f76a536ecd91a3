;; For Clojure: a warehouse as a fold over events. Uses records, protocols, multimethods, a macro, lazy
;; sequences, transducers, persistent collections, transactions and a future.
(ns warehouse
  (:require [clojure.string :as string]))

(defprotocol Valued
  (worth [this]))

(defrecord Shelf [item quantity price]
  Valued
  (worth [_] (* quantity price)))

(defmulti handle (fn [_stock event] (:kind event)))

(defmethod handle :delivery [stock {:keys [item amount]}]
  (update-in stock [item :quantity] + amount))

(defmethod handle :sale [stock {:keys [item amount]}]
  (update-in stock [item :quantity] #(max 0 (- % amount))))

(defmethod handle :discount [stock {:keys [item amount]}]
  (assoc-in stock [item :price] (/ (- 100 amount) 8)))

(def items (vec (for [colour ["red" "green" "blue"] part ["bolt" "nut" "washer" "spring"]]
                  (keyword (str colour "-" part)))))

(def events
  (->> (iterate #(mod (* % 48271) 2147483647) 1)
       (partition 3)
       (map (fn [[a b c]] {:kind ([:delivery :sale :sale :discount :delivery] (mod a 5))
                           :item (items (mod b (count items)))
                           :amount (inc (mod c 40))}))
       (take 5000)))

(defmacro show [form]
  `(println '~(first form) "=>" (pr-str ~form)))

(def stock (reduce handle (into (sorted-map) (for [item items] [item (->Shelf item 0 10)])) events))

(show (transduce (map worth) + (vals stock)))
(show (into (sorted-map) (frequencies (map :kind events))))
(show (string/join " " (map (comp string/upper-case name :item) (take 3 (sort-by worth > (vals stock))))))

(let [till (ref 0)
      sales (ref 0)
      ring-up (fn [batch]
                (doseq [{:keys [kind amount]} batch :when (= kind :sale)]
                  (dosync (commute till + amount) (commute sales inc))))
      other-clerk (future (ring-up (take 500 events)))]
  (ring-up (take-last 500 events))
  @other-clerk
  (show (vector @till @sales)))

(try
  (handle stock {:kind :theft})
  (catch IllegalArgumentException e
    (println (ex-message e))))

(spit "stock.edn" (pr-str (update-vals stock :quantity)))
(shutdown-agents)
