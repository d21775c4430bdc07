/-! ## Powers, units, finite sums and homomorphisms -/

/-- x^(m·n) = (x^m)^n. -/
theorem pow_mul (x : R) (m n : Nat) : x ^ (m * n) = (x ^ m) ^ n := by
  induction n with
  | zero => rw [Nat.mul_zero, pow_zero, pow_zero]
  | succ n ih => rw [Nat.mul_succ, pow_add, ih, pow_succ]

/-- Two powers may be taken in either order. -/
theorem pow_swap (x : R) (m n : Nat) : (x ^ m) ^ n = (x ^ n) ^ m := by
  rw [← pow_mul, Nat.mul_comm, pow_mul]

/-- If x^n = 1, then x^m = 1 for each multiple m of n. -/
theorem pow_of_dvd {x : R} {m n : Nat} (h : x ^ n = 1) : n ∣ m → x ^ m = 1
  | ⟨k, hk⟩ => by rw [hk, pow_mul, h, one_pow]

/-- If x^n = 1, an exponent counts modulo n. -/
theorem pow_mod {x : R} {n : Nat} (h : x ^ n = 1) (m : Nat) : x ^ (m % n) = x ^ m := by
  conv => rhs; rw [← Nat.div_add_mod m n, pow_add, pow_mul, h, one_pow, one_mul]

/-- (−1)^n goes by the parity of n. -/
theorem neg_one_pow (n : Nat) : (-1 : R) ^ n = if n % 2 = 0 then 1 else -1 := by
  rw [← pow_mod (n := 2) (by grind)]
  rcases Nat.mod_two_eq_zero_or_one n with h | h <;> simp [h, pow_zero, pow_one]

/-- (−x)^n = (−1)^n·x^n. -/
theorem neg_pow (x : R) (n : Nat) : (-x) ^ n = (-1) ^ n * x ^ n := by
  rw [← mul_pow, ← Ring.neg_eq_neg_one_mul]

/-- x − y divides x^n − y^n. -/
theorem sub_dvd_pow_sub_pow (x y : R) : ∀ n : Nat, ∃ k, x ^ n - y ^ n = (x - y) * k
  | 0 => ⟨0, by grind⟩
  | n + 1 =>
    have ⟨k, h⟩ := sub_dvd_pow_sub_pow x y n
    ⟨k * x + y ^ n, by rw [pow_succ, pow_succ]; generalize x ^ n = a, y ^ n = b at h; grind⟩

/-- x is a unit. -/
def Invertible (x : R) : Prop := ∃ u, x * u = 1

/-- A product of units is a unit. -/
theorem Invertible.mul {x y : R} : Invertible x → Invertible y → Invertible (x * y)
  | ⟨u, _⟩, ⟨v, _⟩ => ⟨u * v, by grind⟩

/-- A unit cancels. -/
theorem Invertible.cancel {x a b : R} : Invertible x → x * a = x * b → a = b
  | ⟨_, _⟩, _ => by grind

/-- A factor of a unit is a unit. -/
theorem Invertible.factor {x y : R} (k : R) : Invertible y → y = x * k → Invertible x
  | ⟨u, hu⟩, h => ⟨k * u, by rw [← mul_assoc, ← h, hu]⟩

/-- If x^n − y^n is a unit, so is x − y. -/
theorem Invertible.of_pow_sub_pow {x y : R} (n : Nat) (h : Invertible (x ^ n - y ^ n)) :
    Invertible (x - y) :=
  have ⟨k, hk⟩ := sub_dvd_pow_sub_pow x y n
  h.factor k hk

/-- Σ f(i), over the i of a list. -/
def sumOver : List α → (α → R) → R
  | [], _ => 0
  | i :: l, f => f i + sumOver l f

section
variable {l l' : List α} {f g : α → R}

/-- Equal terms give equal sums. -/
theorem sumOver_congr (h : ∀ i ∈ l, f i = g i) : sumOver l f = sumOver l g := by
  induction l <;> simp_all [sumOver]

/-- A sum of n equal terms is n times one of them. -/
theorem sumOver_const (c : R) : sumOver l (fun _ => c) = l.length * c := by
  induction l with
  | nil => rw [sumOver, List.length_nil, natCast_zero, zero_mul]
  | cons i l ih => rw [sumOver, ih, List.length_cons, natCast_succ]; clear ih; grind

/-- A sum is additive. -/
theorem sumOver_add : sumOver l (fun i => f i + g i) = sumOver l f + sumOver l g := by
  induction l <;> grind [sumOver]

/-- A factor goes into a sum. -/
theorem mul_sumOver (c : R) : c * sumOver l f = sumOver l fun i => c * f i := by
  induction l <;> grind [sumOver]

/-- A change of the variable of a sum. -/
theorem sumOver_map (k : β → α) (l : List β) :
    sumOver (l.map k) f = sumOver l fun i => f (k i) := by
  induction l <;> simp_all [sumOver]

/-- The order of the terms does not count. -/
theorem sumOver_perm (h : l.Perm l') : sumOver l f = sumOver l' f := by
  induction h <;> simp only [sumOver, *]; grind

/-- Two sums may be taken in either order. -/
theorem sumOver_swap (k : List β) (f : α → β → R) :
    sumOver l (fun i => sumOver k (f i)) = sumOver k fun j => sumOver l (f · j) := by
  induction l <;> simp only [sumOver, sumOver_const, mul_zero, sumOver_add, *]

end

/-- A sum is its last term plus the others. -/
theorem sumOver_range_succ (f : Nat → R) (n : Nat) :
    sumOver (List.range (n + 1)) f = f n + sumOver (List.range n) f := by
  rw [List.range_succ, sumOver_perm (List.perm_append_singleton ..), sumOver]

/-- A sum over a whole period may start anywhere. -/
theorem sumOver_shift {f : Nat → R} {n : Nat} (period : ∀ i, f (n + i) = f i) (k : Nat) :
    sumOver (List.range n) (fun i => f (i + k)) = sumOver (List.range n) f := by
  induction k with
  | zero => rfl
  | succ k ih =>
    have ends := sumOver_range_succ (fun i => f (i + k)) n
    rw [List.range_succ_eq_map, sumOver, sumOver_map, ih, period] at ends
    simp only [Nat.zero_add, Nat.succ_add, Nat.add_succ] at ends ⊢
    clear ih period; grind

/-- 1 + x + … + x^(n−1). -/
def geometric (x : R) (n : Nat) : R := sumOver (List.range n) (x ^ ·)

/-- The geometric series, summed. -/
theorem sub_one_mul_geometric (x : R) (n : Nat) : (x - 1) * geometric x n = x ^ n - 1 := by
  unfold geometric
  induction n with
  | zero => simp only [List.range_zero, sumOver]; grind
  | succ n ih => rw [sumOver_range_succ, pow_succ]; generalize x ^ n = a at ih; grind

/-- The powers of a root of unity add up to 0, if it differs from 1 by a unit. -/
theorem geometric_eq_zero {x : R} {n : Nat} (h : x ^ n = 1) (unit : Invertible (x - 1)) :
    geometric x n = 0 :=
  unit.cancel (by rw [sub_one_mul_geometric, h]; grind)

/-- φ is a homomorphism of rings. -/
structure Hom (φ : R → R') : Prop where
  one : φ 1 = 1
  add (x y) : φ (x + y) = φ x + φ y
  mul (x y) : φ (x * y) = φ x * φ y

namespace Hom
variable {φ : R → R'} (hom : Hom φ)
include hom

/-- φ(0) = 0. -/
theorem zero : φ 0 = 0 := by have := hom.add 0 0; rw [Semiring.add_zero] at this; grind

/-- φ(−x) = −φ(x). -/
theorem neg (x : R) : φ (-x) = -φ x := by
  have := hom.add (-x) x; rw [Ring.neg_add_cancel, hom.zero] at this; grind

/-- φ(x^n) = φ(x)^n. -/
theorem pow (x : R) (n : Nat) : φ (x ^ n) = φ x ^ n := by
  induction n <;> simp only [pow_zero, pow_succ, hom.one, hom.mul, *]

/-- φ fixes the natural numbers. -/
theorem natCast (n : Nat) : φ n = n := by
  induction n <;> simp only [natCast_zero, natCast_succ, hom.zero, hom.one, hom.add, *]

/-- φ(2) = 2. -/
theorem two : φ 2 = 2 := by simpa only [← Semiring.ofNat_eq_natCast] using hom.natCast 2

/-- φ fixes the integers. -/
theorem intCast (n : Int) : φ n = n := by
  obtain ⟨k, rfl | rfl⟩ := n.eq_nat_or_neg <;>
    simp only [intCast_neg, intCast_natCast, hom.neg, hom.natCast]

/-- φ acts on a sum term by term. -/
theorem sumOver (l : List α) (f : α → R) : φ (sumOver l f) = sumOver l fun i => φ (f i) := by
  induction l <;> simp only [_root_.sumOver, hom.zero, hom.add, *]

/-- φ acts on a list entry by entry, also past its end. -/
theorem getD (A : List R) (j : Nat) : φ (A.getD j 0) = (A.map φ).getD j 0 := by
  by_cases h : j < A.length <;> simp [h, hom.zero]

/-- φ commutes with the change of signs. -/
theorem signed (S : List R) : (signed S).map φ = signed (S.map φ) :=
  List.ext_getElem (by simp [_root_.signed]) fun _ _ _ => by
    simp [_root_.signed, hom.mul, hom.intCast]

/-- A program commutes with a homomorphism. -/
theorem step (program outputs) (inverse : Nat → R) (inputs : List R) :
    (step program outputs inverse inputs).map φ =
      step program outputs (φ ∘ inverse) (inputs.map φ) := by
  have numerator (line : Line) (v : Nat → R) : φ (line.numerator v) = line.numerator (φ ∘ v) := by
    unfold Line.numerator
    induction line.products with
    | nil => induction line.multiples <;> simp_all [hom.add, hom.mul, hom.intCast]
    | cons _ _ ih => simp_all [hom.add, hom.mul, hom.intCast]
  have all : (run inverse inputs program).map φ = run (φ ∘ inverse) (inputs.map φ) program := by
    induction program generalizing inputs <;> simp only [run, List.map_append, List.map_singleton,
      hom.mul, hom.getD, Function.comp_def, *]
  simp only [_root_.step, List.map_map, Function.comp_def, hom.getD, all]

end Hom

/-- Where M is 0, a natural number counts modulo M. -/
theorem natCast_mod {M : Nat} (zero : (M : R) = 0) (a : Nat) : ((a % M : Nat) : R) = a := by
  conv => rhs; rw [← Nat.mod_add_div a M]
  rw [natCast_add, natCast_mul, zero, zero_mul, Semiring.add_zero]

/-- Z/M maps to each ring in which M is 0. -/
theorem hom_of_fin {M : Nat} [NeZero M] (zero : (M : R) = 0) :
    Hom fun x : Fin M => (x.val : R) where
  one := (natCast_mod zero 1).trans natCast_one
  add _ _ := (natCast_mod zero _).trans (natCast_add ..)
  mul _ _ := (natCast_mod zero _).trans (natCast_mul ..)
