// Dynamic Groovy: closures over collections, JSON out and in, regular expressions and a builder.
import groovy.json.JsonOutput
import groovy.json.JsonSlurper
import groovy.xml.MarkupBuilder

class Entry {
  String account
  String memo
  int day
  BigDecimal amount

  boolean isLarge() { amount.abs() > 400 }
}

def random = new Random(1)
def accounts = ['rent', 'food', 'books', 'travel', 'wages', 'tools', 'gifts']
long checksum = 0

(args[0] as int).times { month ->
  def entries = (1..200).collect {
    new Entry(account: accounts[random.nextInt(accounts.size())], day: 1 + random.nextInt(28),
              memo: "invoice ${random.nextInt(5000)} of month $month", amount: (random.nextInt(100000) - 50000) / 100)
  }
  def totals = entries.groupBy { it.account }.collectEntries { name, own -> [name, own*.amount.sum()] }
  def large = entries.findAll { it.large }.sort { a, b -> a.day <=> b.day ?: a.memo <=> b.memo }
  def invoices = entries.inject(0) { sum, entry -> sum + ((entry.memo =~ /invoice (\d+)/)[0][1] as int) }

  def json = JsonOutput.toJson([totals: totals, large: large.collect { [day: it.day, memo: it.memo] }])
  def parsed = new JsonSlurper().parseText(json)

  def page = new StringWriter()
  new MarkupBuilder(page).month(number: month) {
    parsed.totals.sort { it.key }.each { name, total -> account(name: name, total) }
    parsed.large.each { entry -> line(day: entry.day, entry.memo.capitalize()) }
  }
  checksum = checksum * 31 + page.toString().hashCode() + invoices
}
println checksum
