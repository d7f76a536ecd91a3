import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Random;

/** A shop on H2, in memory: transactions that take and ship orders, with reports between them. */
public class Orders {
  static final int CUSTOMERS = 2000;
  static final int ITEMS = 1000;
  static final String[] SCHEMA = {
    "create table customer(id int primary key, name varchar(40), region varchar(12), balance decimal(12, 2))",
    "create table item(id int primary key, title varchar(40), price decimal(8, 2), stock int)",
    "create table orders(id int primary key, customer int references customer, shipped boolean)",
    "create table line(orders int references orders, item int references item, amount int)",
    "create index on orders(shipped, id)",
  };
  static final String[] REPORTS = {
    "select region, count(*), sum(amount * price) from line join orders on orders.id = line.orders"
        + " join customer on customer.id = orders.customer join item on item.id = line.item"
        + " where line.orders > %d group by region order by region",
    "select upper(title), sum(amount) sold from line join item on item.id = line.item"
        + " where line.orders > %d and title like '%%7%%' group by title order by sold desc, title limit 10",
    "select name, balance from customer where id in (select customer from orders where id > %d)"
        + " order by balance, name limit 10",
  };

  final Connection connection;
  final Random random = new Random(1);
  long checksum;

  Orders(Connection connection) {
    this.connection = connection;
  }

  public static void main(String[] args) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:shop")) {
      new Orders(connection).run(Integer.parseInt(args[0]));
    }
  }

  void run(int orders) throws SQLException {
    for (String statement : SCHEMA) {
      update(statement);
    }
    connection.setAutoCommit(false);
    for (int id = 0; id < CUSTOMERS; id++) {
      update("insert into customer values(?, ?, ?, 0)", id, "customer " + id, "region " + id % 13);
    }
    for (int id = 0; id < ITEMS; id++) {
      update("insert into item values(?, ?, ?, 1000)", id, "item " + id,
          BigDecimal.valueOf(100 + random.nextInt(9900), 2));
    }
    for (int id = 1; id <= orders; id++) {
      takeOrder(id);
      if (id % 20 == 0) {
        update("update orders set shipped = true where shipped = false and id < ?", id - 10);
      }
      connection.commit();
      if (id % 250 == 0) {
        report(REPORTS[id / 250 % REPORTS.length].formatted(id - 1000));
      }
    }
    System.out.println(checksum);
  }

  void takeOrder(int id) throws SQLException {
    int customer = random.nextInt(CUSTOMERS);
    update("insert into orders values(?, ?, false)", id, customer);
    for (int lines = 1 + random.nextInt(4); lines > 0; lines--) {
      int item = random.nextInt(ITEMS);
      int amount = 1 + random.nextInt(5);
      update("insert into line values(?, ?, ?)", id, item, amount);
      update("update item set stock = stock - ? where id = ?", amount, item);
    }
    update("update customer set balance = balance - (select sum(amount * price) from line"
        + " join item on item.id = line.item where orders = ?) where id = ?", id, customer);
  }

  void update(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int index = 0; index < values.length; index++) {
        statement.setObject(index + 1, values[index]);
      }
      checksum += statement.executeUpdate();
    }
  }

  void report(String sql) throws SQLException {
    try (Statement statement = connection.createStatement(); ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
          checksum = checksum * 31 + rows.getString(column).hashCode();
        }
      }
    }
  }
}
