-- For H2: a lending library in a database file. Uses constraints, indexes, joins, grouping, window functions,
-- recursion, a rollback and an export.

CREATE TABLE author (id INT PRIMARY KEY, name VARCHAR(40) NOT NULL UNIQUE, mentor INT);
CREATE TABLE book (
  id INT PRIMARY KEY,
  author INT NOT NULL REFERENCES author,
  title VARCHAR(60) NOT NULL,
  price DECIMAL(6, 2) CHECK (price > 0));
CREATE TABLE loan (
  id INT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  book INT NOT NULL REFERENCES book ON DELETE CASCADE,
  reader INT NOT NULL,
  lent DATE NOT NULL,
  days INT NOT NULL);
CREATE INDEX loan_by_reader ON loan (reader, lent);

INSERT INTO author SELECT x, 'Author ' || CHAR(65 + MOD(x, 26)) || x, NULLIF(x / 2, 0) FROM SYSTEM_RANGE(1, 40);
INSERT INTO book
  SELECT x, 1 + MOD(x * x + x / 7, 40), 'Volume ' || LPAD(x, 4, '0'), 4.5 + MOD(x * 13, 300) / 10.0
  FROM SYSTEM_RANGE(1, 300);
INSERT INTO loan (book, reader, lent, days)
  SELECT 1 + MOD(x * 7919, 293), MOD(x * 31, 97), DATEADD(DAY, MOD(x * 17, 365), DATE '2021-01-01'), MOD(x, 41)
  FROM SYSTEM_RANGE(1, 2000);

SELECT a.name, COUNT(*) AS loans, SUM(b.price) AS worth
  FROM loan l JOIN book b ON b.id = l.book JOIN author a ON a.id = b.author
  GROUP BY a.name HAVING COUNT(*) > 40 ORDER BY loans DESC, a.name LIMIT 8;

SELECT m, late, SUM(late) OVER (ORDER BY m), RANK() OVER (ORDER BY late DESC)
  FROM (SELECT EXTRACT(MONTH FROM lent) AS m, COUNT(*) AS late FROM loan WHERE days > 28 GROUP BY m) ORDER BY m;

WITH RECURSIVE lineage (id, generation) AS (
  SELECT id, 0 FROM author WHERE mentor IS NULL
  UNION ALL
  SELECT a.id, generation + 1 FROM author a JOIN lineage ON a.mentor = lineage.id)
SELECT generation, COUNT(*) FROM lineage GROUP BY generation ORDER BY generation;

SELECT LISTAGG(title, ', ') WITHIN GROUP (ORDER BY id)
  FROM book b WHERE NOT EXISTS (SELECT 1 FROM loan WHERE book = b.id);

SET AUTOCOMMIT OFF;
DELETE FROM book WHERE title LIKE '%7';
UPDATE loan SET days = days + 7 WHERE reader BETWEEN 10 AND 19;
SELECT COUNT(*), SUM(days) FROM loan;
ROLLBACK;
SELECT COUNT(*), SUM(days) FROM loan;

CALL CSVWRITE('overdue.csv', 'SELECT reader, lent, days FROM loan WHERE days > 38 ORDER BY id', 'charset=UTF-8');
