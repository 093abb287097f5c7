// Exact rational numbers, and points that have them as coordinates.

const MOST_ZEROS = 8;

class Rational {
  // The denominator is positive. The fraction is reduced only when it is written.
  constructor(numerator, denominator = 1n) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  // Read an integer, a decimal or p/q. Any other text gives null.
  static parse(text) {
    const plain = text.trim().replaceAll("\u2212", "-");
    const fraction = /^([+-]?\d+)(?:\/(0*[1-9]\d*))?$/.exec(plain);
    if (fraction) return new Rational(BigInt(fraction[1]), BigInt(fraction[2] ?? 1));
    const decimal = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,5}))?$/i.exec(plain);
    if (!decimal) return null;
    const [, sign, whole, decimals, exponent = "0"] = decimal;
    return new Rational(BigInt(sign + whole + decimals)).times(Rational.power(10n, exponent - decimals.length));
  }

  static power(base, exponent) {
    const size = base ** BigInt(Math.abs(exponent));
    return exponent < 0 ? new Rational(1n, size) : new Rational(size);
  }

  plus(other) {
    const numerator = this.numerator * other.denominator + other.numerator * this.denominator;
    return new Rational(numerator, this.denominator * other.denominator);
  }

  minus(other) {
    return this.plus(new Rational(-other.numerator, other.denominator));
  }

  times(other) {
    return new Rational(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  over(other) {
    const sign = BigInt(other.sign);
    return this.times(new Rational(sign * other.denominator, sign * other.numerator));
  }

  get sign() {
    return (this.numerator > 0n) - (this.numerator < 0n);
  }

  compare(other) {
    const left = this.numerator * other.denominator, right = other.numerator * this.denominator;
    return (left > right) - (left < right);
  }

  // The number of whole units of 2^-bits in it. The count of bits may be negative.
  inUnits(bits) {
    return (this.numerator << BigInt(bits)) / this.denominator;
  }

  // The logarithm to base 2 of a positive number, as a float. The number itself may be beyond the range of floats.
  get log2() {
    const bits = 64 - 4 * (this.numerator.toString(16).length - this.denominator.toString(16).length);
    return Math.log2(Number(this.inUnits(bits))) - bits;
  }

  // The nearest multiple of 10^-decimals.
  rounded(decimals) {
    const { numerator, denominator } = this.times(Rational.power(10n, decimals));
    const count = (2n * numerator + BigInt(this.sign) * denominator) / (2n * denominator);
    return new Rational(count).times(Rational.power(10n, -decimals));
  }

  // The exact value: as a decimal if that ends, and else as a reduced fraction.
  toString() {
    let [divisor, rest] = [this.denominator, BigInt(this.sign) * this.numerator];
    while (rest) [divisor, rest] = [rest, divisor % rest];
    const numerator = this.numerator / divisor, denominator = this.denominator / divisor;
    const decimals = denominator.toString(2).length; // no prime occurs more often in the denominator
    const scaled = BigInt(this.sign) * numerator * 10n ** BigInt(decimals);
    if (scaled % denominator) return `${numerator}/${denominator}`;
    return (this.sign < 0 ? "-" : "") + decimalText(`${scaled / denominator}`, decimals);
  }
}

// Write digits of which the last so many are decimals. A long run of zeros at either end becomes an exponent.
function decimalText(digits, decimals) {
  const significant = digits.replace(/0+$/, ""), exponent = digits.length - 1 - decimals;
  if (!significant) return "0";
  if (exponent < -MOST_ZEROS || exponent - significant.length >= MOST_ZEROS) {
    return `${significant[0]}${significant.length > 1 ? "." : ""}${significant.slice(1)}e${exponent}`;
  }
  const padded = digits.padStart(decimals + 1, "0"), fraction = padded.slice(-decimals).replace(/0+$/, "");
  return padded.slice(0, -decimals) + (fraction && `.${fraction}`);
}

class Point {
  constructor(x, y) {
    this.x = x;
    this.y = y;
    // The coordinates in units of 2^-bits, which the camera renews when it needs another precision.
    this.bits = null;
    this.unitsX = 0n;
    this.unitsY = 0n;
  }

  // The point at this share of the way to another.
  towards(other, share) {
    const blend = (from, to) => from.plus(to.minus(from).times(share));
    return new Point(blend(this.x, other.x), blend(this.y, other.y));
  }

  toString() {
    return `(${this.x}, ${this.y})`;
  }
}
