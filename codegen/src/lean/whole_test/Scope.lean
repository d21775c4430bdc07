open Lean.Grind.Semiring (pow_succ pow_zero pow_one pow_add one_pow one_mul mul_one mul_assoc
  zero_mul mul_zero natCast_zero natCast_one natCast_succ natCast_add natCast_mul natCast_pow)
open Lean.Grind.Ring (intCast_zero intCast_one intCast_neg intCast_add intCast_sub intCast_mul
  intCast_pow intCast_natCast)
open Lean.Grind.CommSemiring (mul_pow)
attribute [local instance] instNatCastInt
variable {R' α β : Type} [CommRing R']
