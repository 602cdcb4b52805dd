//! Arithmetic, comparisons and ranges.

use std::cmp::Ordering;

use super::environment::{Environment, HOW_TO_JOIN};
use super::value::{Number, Value};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::lang::syntax::Op;
use crate::limits;

/// A value, and the text that gave it.
pub(super) type Operand<'v> = (&'v Value, Span);

impl Environment<'_> {
    /// Any operator but `and`, `or`, `in` and the arrow, which have instructions of their own.
    pub(super) fn apply(
        &self,
        op: Op,
        left: Operand<'_>,
        right: Operand<'_>,
    ) -> Result<Value, Diagnostic> {
        let holds = match op {
            Op::Equal => self.equal(left.0, right)?,
            Op::Unequal => !self.equal(left.0, right)?,
            Op::Less => self.order(left, right)?.is_lt(),
            Op::AtMost => self.order(left, right)?.is_le(),
            Op::Greater => self.order(left, right)?.is_gt(),
            Op::AtLeast => self.order(left, right)?.is_ge(),
            Op::Range => return self.range(left, right),
            Op::Add if left.0.is_list() || right.0.is_list() => {
                return self.arithmetic(op, left, right).map_err(|error| error.help(HOW_TO_JOIN));
            }
            _ => return self.arithmetic(op, left, right),
        };
        Ok(Value::Truth(holds))
    }

    /// Integers give an integer. With a real on either side the result is real.
    pub(super) fn arithmetic(
        &self,
        op: Op,
        left: Operand<'_>,
        right: Operand<'_>,
    ) -> Result<Value, Diagnostic> {
        let a = self.number(left.0, left.1)?;
        let b = self.number(right.0, right.1)?;
        if matches!(op, Op::Divide | Op::Remainder) && b.real() == 0.0 {
            return Err(self.error(Code::Arithmetic, right.1, "division by zero"));
        }
        let span = left.1.to(right.1);
        if let (Number::Integer(a), Number::Integer(b)) = (a, b) {
            let result = match op {
                Op::Add => a.checked_add(b),
                Op::Subtract => a.checked_sub(b),
                Op::Multiply => a.checked_mul(b),
                Op::Divide => a.checked_div(b),
                _ => a.checked_rem(b),
            };
            return result.map(Value::Integer).ok_or_else(|| self.overflow(span));
        }
        let result = match op {
            Op::Add => a.real() + b.real(),
            Op::Subtract => a.real() - b.real(),
            Op::Multiply => a.real() * b.real(),
            Op::Divide => a.real() / b.real(),
            _ => a.real() % b.real(),
        };
        self.real(result, span)
    }

    pub(super) fn real(&self, real: f64, span: Span) -> Result<Value, Diagnostic> {
        if !real.is_finite() {
            return Err(self.error(Code::Arithmetic, span, "this number is too large"));
        }
        // Adding zero turns -0 into 0.
        Ok(Value::Real(real + 0.0))
    }

    /// `span` is that of the whole negation.
    pub(super) fn negate(&self, operand: Operand<'_>, span: Span) -> Result<Value, Diagnostic> {
        match self.number(operand.0, operand.1)? {
            Number::Integer(integer) => {
                integer.checked_neg().map(Value::Integer).ok_or_else(|| self.overflow(span))
            }
            Number::Real(real) => self.real(-real, span),
        }
    }

    pub(super) fn abs(&self, operand: Operand<'_>) -> Result<Value, Diagnostic> {
        match self.number(operand.0, operand.1)? {
            Number::Integer(integer) if integer >= 0 => Ok(Value::Integer(integer)),
            Number::Integer(_) => self.negate(operand, operand.1),
            Number::Real(real) => self.real(real.abs(), operand.1),
        }
    }

    /// As in arithmetic, integers give an integer.
    pub(super) fn pow(
        &self,
        base: Operand<'_>,
        exponent: Operand<'_>,
    ) -> Result<Value, Diagnostic> {
        let span = base.1.to(exponent.1);
        match (self.number(base.0, base.1)?, self.number(exponent.0, exponent.1)?) {
            (Number::Integer(_), Number::Integer(..0)) => Err(self
                .error(Code::Arithmetic, exponent.1, "an integer has no negative power")
                .help("make the base a real, as in `pow(2.0, -1)`")),
            (Number::Integer(base), Number::Integer(exponent)) => {
                // Only 0, 1 and -1 survive a huge exponent, and they need only its parity.
                let exponent = u32::try_from(exponent).unwrap_or(i64::BITS + (exponent % 2) as u32);
                base.checked_pow(exponent).map(Value::Integer).ok_or_else(|| self.overflow(span))
            }
            (base, exponent) => match libm::pow(base.real(), exponent.real()) {
                power if power.is_nan() => Err(self.error(
                    Code::Arithmetic,
                    span,
                    "a negative number has only whole powers",
                )),
                power => self.real(power, span),
            },
        }
    }

    pub(super) fn log2(&self, (value, span): Operand<'_>) -> Result<Value, Diagnostic> {
        match self.number(value, span)? {
            Number::Integer(integer @ 1..) => Ok(Value::Integer(integer.ilog2().into())),
            Number::Real(real) if real > 0.0 => self.real(libm::log2(real), span),
            _ => {
                let message =
                    format!("`log2` needs a number above 0, not {}", value.show(self.names));
                Err(self.error(Code::Arithmetic, span, message))
            }
        }
    }

    fn range(&self, left: Operand<'_>, right: Operand<'_>) -> Result<Value, Diagnostic> {
        let first = self.integer(left.0, left.1)?;
        let last = self.integer(right.0, right.1)?;
        let length = (i128::from(last) - i128::from(first) + 1).max(0);
        if length > limits::LIST_LENGTH as i128 {
            return Err(self.too_long(left.1.to(right.1)));
        }
        Ok(Value::Range(first, length as u32))
    }

    /// Numbers by size, and vertices with names in vertex order.
    pub(super) fn order(
        &self,
        left: Operand<'_>,
        right: Operand<'_>,
    ) -> Result<Ordering, Diagnostic> {
        if let (Value::Vertex(a), Value::Vertex(b)) = (left.0, right.0)
            && (self.try_number(left.0).is_none() || self.try_number(right.0).is_none())
        {
            return Ok(self.names.rank(*a).cmp(&self.names.rank(*b)));
        }
        Ok(self.number(left.0, left.1)?.compare(self.number(right.0, right.1)?))
    }

    /// Values of different kinds are not unequal, but a mistake.
    pub(super) fn equal(
        &self,
        left: &Value,
        (right, span): Operand<'_>,
    ) -> Result<bool, Diagnostic> {
        Ok(match (left, right) {
            (Value::Integer(a), Value::Integer(b)) => a == b,
            (Value::Truth(a), Value::Truth(b)) => a == b,
            (Value::Colour(a), Value::Colour(b)) => a == b,
            (Value::Vertex(a), Value::Vertex(b)) => a == b,
            (Value::Vertex(v), Value::Integer(number))
            | (Value::Integer(number), Value::Vertex(v)) => {
                self.names.by_number(*number) == Some(*v)
            }
            _ if left.len().is_some() && right.len().is_some() => {
                self.equal_items(left, right, span)?
            }
            _ => match (self.try_number(left), self.try_number(right)) {
                (Some(a), Some(b)) => a.compare(b).is_eq(),
                _ => {
                    let wanted = format!("something like {}", left.describe(self.names));
                    return Err(self.mismatch(span, &wanted, right));
                }
            },
        })
    }

    fn equal_items(&self, left: &Value, right: &Value, span: Span) -> Result<bool, Diagnostic> {
        if left.len() != right.len() {
            return Ok(false);
        }
        // The pair of lists at hand with the index of their next items, and the pairs around it.
        let mut pair = (left.clone(), right.clone(), 0);
        let mut outer = Vec::new();
        loop {
            let Some((a, b)) = pair.0.item(pair.2).zip(pair.1.item(pair.2)) else {
                let Some(around) = outer.pop() else { return Ok(true) };
                pair = around;
                continue;
            };
            pair.2 += 1;
            self.fuel.spend(1)?;
            if a.len().is_some() && a.len() == b.len() {
                outer.push(std::mem::replace(&mut pair, (a, b, 0)));
            } else if !self.equal(&a, (&b, span))? {
                return Ok(false);
            }
        }
    }
}
