// A made-up ledger, kept with Groovy's dynamic dispatch, its class transformations and its builders.
import groovy.json.JsonOutput
import groovy.json.JsonSlurperClassic
import groovy.text.SimpleTemplateEngine
import groovy.transform.Canonical
import groovy.transform.CompileStatic
import groovy.transform.Memoized
import groovy.xml.MarkupBuilder

trait Taxed {
    abstract BigDecimal getAmount()

    BigDecimal tax() { (amount * 0.19).setScale(2, BigDecimal.ROUND_HALF_EVEN) }
}

@Canonical
class Entry implements Taxed, Comparable<Entry> {
    String account
    int day
    BigDecimal amount

    Entry plus(Entry other) { new Entry(account, Math.max(day, other.day), amount + other.amount) }

    int compareTo(Entry other) { amount <=> other.amount ?: day <=> other.day }
}

class Tally {
    def counts = new TreeMap().withDefault { 0 }

    def methodMissing(String name, arguments) { counts[name] += arguments.sum() }
}

@Memoized
BigInteger waysToPay(int cents, int coin) {
    cents == 0 ? 1G : cents < 0 || coin < 0 ? 0G : waysToPay(cents - [1, 2, 5, 10][coin], coin) + waysToPay(cents, coin - 1)
}

@CompileStatic
long checkDigits(String text) {
    long sum = 0
    for (int i = 0; i < text.length(); i++) {
        sum = (sum * 31 + (i % 2 ? (int) text.charAt(i) : -i)) % 1000003
    }
    sum
}

def show = { label, value -> println "$label ${checkDigits(value.toString())} ${value.toString().take(100)}" }
def draw = new Random(17)
def entries = (1..300).collect {
    new Entry(account: ['rent', 'food', 'books', 'travel'][draw.nextInt(4)], day: it % 31, amount: draw.nextInt(90000) / 100)
}

show 'sums', entries.groupBy { it.account }.collectEntries { account, list -> [account, list.sum()] }
show 'taxes', entries.sort(false)*.tax().collate(7)*.max()
show 'ways', (1..60).collect { waysToPay(it, 3) }

def json = JsonOutput.prettyPrint(JsonOutput.toJson(entries.collect { [a: it.account, d: it.day, m: it.amount] }))
show 'json', new JsonSlurperClassic().parseText(json).findAll { it.d % 2 }.m
show 'regex', (json =~ /"m": (\d+)\.(\d)5/).collect { all, whole, tenth -> (whole as int) * (tenth as long) }

def xml = new StringWriter()
new MarkupBuilder(xml).ledger { entries.take(120).each { e -> entry(account: e.account, "<${e.amount}>") } }
show 'xml', new XmlSlurper().parseText(xml.toString()).entry.findAll { it.@account == 'food' }*.text()

def template = new SimpleTemplateEngine().createTemplate('<% list.each { %>${it.account.padLeft(7)}:$it.day;<% } %>')
show 'template', template.make(list: entries)

Integer.metaClass.getEuros = { -> delegate * 1.00 }
def tally = new Tally()
def outcomes = entries.collect { entry ->
    try {
        tally."$entry.account"(entry.day, 1)
        switch (entry.day) {
            case 0..4: return 10.intdiv(entry.day)
            case [7, 11, 13]: return entry.absent
            case ~/2\d/: return entry.day.euros
            case { it % 2 }: return ({ a, b -> a ** b }.curry(entry.day) >> { it % 97 })(21)
            default: return entry.amount > 500 ? null : entry?.account?.reverse()
        }
    } catch (ArithmeticException | MissingPropertyException thrown) {
        thrown.class.simpleName
    } finally {
        tally.visits(1)
    }
}
show 'dispatch', outcomes
show 'tally', tally.counts
println 'end of script'
