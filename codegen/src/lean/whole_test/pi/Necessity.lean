/-! ## A prime passes

The Gauss sum g has g^2p = (−ζ)^k·α·δ^2p. Modulo a prime M = 2p·e ± 1, the Frobenius map gives the
powers 2p·e of g and of δ. That leaves α^e as χ(±M) or its inverse. -/

/-- What the proof needs besides the constants of the test. None of it is trusted. -/
structure Certificate where
  /-- ℓ^(p−2)·α, where ℓ is the norm. -/
  alpha : Cyclotomic
  /-- A primitive root t modulo ℓ. The character χ sends it to −ζ. -/
  generator : Nat
  /-- The pairs (j, k) with (1 + t^j)·t^k ≡ 1 modulo ℓ, one for each j but (ℓ − 1)/2. -/
  logarithms : List (Nat × Nat)
  /-- The δ and the k for which the Gauss sum g of χ has g^2p = (−ζ)^k·α·δ^2p. -/
  delta : Cyclotomic
  unit : Nat

/-- (−z)^k − 1 is a unit, unless 2p divides k. -/
theorem IsRoot.invertible_neg_pow {p k : Nat} {z : R} (root : IsRoot p z) (odd : p % 2 = 1)
    (two : Invertible (2 : R)) (positive : 0 < k) (less : k < 2 * p) :
    Invertible ((-z) ^ k - 1) := by
  by_cases h : k = p
  · rw [h, neg_pow, root.pow_order, neg_one_pow, if_neg (by omega)]
    exact two.factor (-1) (by grind)
  · refine .of_pow_sub_pow 2 ?_
    rw [pow_swap, show (-z) ^ 2 = z ^ 2 by grind, one_pow]
    refine ((root.pow (Nat.not_dvd_of_pos_of_lt (by omega) (by have := root.prime.1; omega))).pow
      ?_).invertible
    exact fun divides => h (Nat.eq_of_dvd_of_lt_two_mul (by omega) divides less)

/-- For M ≡ 1: let G and D be the powers M − 1 of g and δ. Then D = 1 and x·G = 1. -/
theorem symbol_of_plus {a x g g' G δ δ' D s l u : R} (_ : G = a * D) (_ : x * (G * g) = g)
    (_ : D * δ = δ) (_ : g' * g = s * l) (_ : δ * δ' = l) (_ : s * s = 1) (_ : l * u = 1) :
    a * x = 1 := by
  have : D = 1 := Invertible.cancel (x := δ) ⟨δ' * u, by grind⟩ (by grind)
  exact Invertible.cancel (x := g) ⟨g' * s * u, by grind⟩ (by grind)

/-- For M ≡ −1: let G = g^M, which is ḡ·x·χ(−1). Then G·g = x·ℓ and δ̄·δ = ℓ. -/
theorem symbol_of_minus {a x y g g' G δ δ' s l u : R} (_ : G * g = a * (δ' * δ)) (_ : y * G = g')
    (_ : g' * g = s * l) (_ : δ * δ' = l) (_ : y * (x * s) = 1) (_ : s * s = 1) (_ : l * u = 1) :
    a = x := by
  have : G = x * s * g' := by grind
  exact Invertible.cancel (x := l) ⟨u, ‹_›⟩ (by grind)

/-- A list as a set of bits, in which the kernel finds a member at once. -/
def members : List Nat → Nat
  | [] => 0
  | x :: l => 2 ^ x ||| members l

/-- The bits that are set are the members. -/
theorem testBit_members {l : List Nat} {x : Nat} : (members l).testBit x ↔ x ∈ l := by
  induction l with
  | nil => simp [members]
  | cons y l ih =>
    rw [members, Nat.testBit_or, Bool.or_eq_true, ih, Nat.testBit_two_pow, decide_eq_true_eq,
      List.mem_cons, eq_comm]

namespace Criterion
variable (c : Criterion) (w : Certificate)

/-- δ·δ̄ = ℓ, and χ(−1)·ℓ times the product of the Jacobi sums is (−ζ)^k·α·δ^2p. -/
abbrev CheckGaussSum : Prop := open Cyclotomic in
  2 * c.p ∣ c.ℓ - 1 ∧
  equals c.p (mul c.p w.delta (conjugate c.p (c.p - 1) w.delta)) [(c.ℓ : Int)] ∧
  equals c.p
    (scale (c.ℓ ^ (c.p - 2) * c.ℓ : Nat)
      (mul c.p (addUnit c.p (c.ℓ / 2) []) (jacobiProduct c.p 1 w.logarithms (2 * c.p - 2))))
    (mul c.p (addUnit c.p w.unit []) (mul c.p w.alpha (pow c.p w.delta (2 * c.p))))

/-- The t^i with an i of this parity that p does not divide. -/
def classes (parity : Nat) : List Nat :=
  ((List.range (c.ℓ - 1)).filter fun i => i % 2 = parity ∧ i % c.p ≠ 0).map
    (w.generator ^ · % c.ℓ)

/-- χ is ζ^i on the classes of case (i), and −ζ^i on those of case (ii). It is never ±1. -/
abbrev CheckClasses : Prop :=
  (∀ x ∈ c.caseI, (members (c.classes w 0)).testBit x) ∧
  ∀ x ∈ c.caseII, (members (c.classes w 1)).testBit x

/-- The facts on which both verdicts rest. -/
structure Valid : Prop extends c.Sound w.alpha where
  logarithms : AreLogarithms c.ℓ w.generator w.logarithms
  gaussSum : c.CheckGaussSum w
  classes : c.CheckClasses w

namespace Valid
variable {c w} {u z η : R} {M e i : Nat} {plus : Bool} (valid : c.Valid w)
include valid

/-- g^(2p·e) = α^e·δ^(2p·e), where 2p divides e. -/
theorem gaussSum_power (root : IsRoot c.p z) (hη : IsRoot c.ℓ η) (two : Invertible (2 : R))
    (inverse : c.ℓ * u = 1) (multiple : 2 * c.p ∣ e) :
    _root_.gaussSum c.ℓ w.generator η (-z) ^ (2 * c.p * e) =
      c.alpha w.alpha u z ^ e * value z w.delta ^ (2 * c.p * e) := by
  obtain ⟨divides, -, identity⟩ := valid.gaussSum
  have three := valid.three_le
  have power := gaussSum_pow valid.logarithms hη root (pow_one _) (by omega) root.neg_pow_order
    (fun _ => root.invertible_neg_pow valid.odd two) divides
  have same := Cyclotomic.value_of_equals root identity
  simp only [Cyclotomic.value_scale, Cyclotomic.value_mul root, Cyclotomic.value_addUnit root,
    Cyclotomic.value_pow root, value, Semiring.add_zero] at same
  rw [intCast_natCast, natCast_mul, natCast_pow] at same
  have unit : (c.ℓ : R) ^ (c.p - 2) * u ^ (c.p - 2) = 1 := by rw [← mul_pow, inverse, one_pow]
  have whole : _root_.gaussSum c.ℓ w.generator η (-z) ^ (2 * c.p) =
      (-z) ^ w.unit * (c.alpha w.alpha u z * value z w.delta ^ (2 * c.p)) := by
    rw [power, Recurrence.alpha]
    generalize (c.ℓ : R) ^ (c.p - 2) = a, u ^ (c.p - 2) = b, (-z) ^ w.unit = k,
      (-z) ^ (c.ℓ / 2) = s, value z w.delta ^ (2 * c.p) = d at same unit ⊢
    generalize (c.ℓ : R) = l at same ⊢
    clear power identity inverse three; grind
  rw [pow_mul, whole, mul_pow, pow_swap, pow_of_dvd root.neg_pow_order multiple, one_pow, one_mul,
    mul_pow, ← pow_mul]

/-- Modulo a prime M with ±M ≡ t^i, the power α^e is (−z)^i or its inverse. -/
theorem alpha_power (root : IsRoot c.p z) (hη : IsRoot c.ℓ η) (two : Invertible (2 : R))
    (inverse : c.ℓ * u = 1) (multiple : 2 * c.p ∣ e) (hom : Hom fun x : R => x ^ M)
    (form : if plus then M = 2 * c.p * e + 1 else M + 1 = 2 * c.p * e)
    (residue : w.generator ^ i % c.ℓ = if plus then M % c.ℓ else c.ℓ - M % c.ℓ) :
    c.alpha w.alpha u z ^ e * (-z) ^ i = 1 ∨ c.alpha w.alpha u z ^ e = (-z) ^ i := by
  obtain ⟨divides, norm, -⟩ := valid.gaussSum
  have three := valid.three_le
  have power := valid.gaussSum_power root hη two inverse multiple
  have normδ := Cyclotomic.value_of_equals root norm
  rw [Cyclotomic.value_mul root, Cyclotomic.value_conjugate root, Cyclotomic.value_singleton,
    intCast_natCast] at normδ
  have bar : -z ^ (c.p - 1) * -z = 1 := by
    have := root.mul_bar; clear norm power form residue; grind
  have order := pow_of_dvd root.neg_pow_order divides
  have normg := gaussSum_norm valid.logarithms hη bar order
    (pow_one (-z) ▸ root.invertible_neg_pow valid.odd two Nat.one_pos (by omega))
  have sign : (-z) ^ (c.ℓ / 2) * (-z) ^ (c.ℓ / 2) = 1 := by
    have := Nat.dvd_trans (Nat.dvd_mul_right 2 _) divides
    rw [← pow_add, show c.ℓ / 2 + c.ℓ / 2 = c.ℓ - 1 by omega, order]
  have frobeniusg := gaussSum_frobenius (l := c.ℓ) (t := w.generator) (η := η) (v := -z) hom
  have frobeniusδ := Cyclotomic.hom_value (z := z) hom w.delta
  have vanishes : z ^ (2 * c.p * e) = 1 :=
    pow_of_dvd root.pow_order (Nat.dvd_mul_right_of_dvd (Nat.dvd_mul_left ..) e)
  rw [hom.neg] at frobeniusg
  cases plus <;> simp only [Bool.false_eq_true, if_true, if_false] at form residue
  · have conjugate : z ^ M = z ^ (c.p - 1) :=
      Invertible.cancel ⟨_, root.mul_bar⟩ (by
        rw [root.mul_bar, CommRing.mul_comm, ← pow_succ, form, vanishes])
    have opposite : η ^ M = η ^ (1 * w.generator ^ (i + c.ℓ / 2)) := by
      have first : η ^ w.generator ^ i * η ^ M = 1 := by
        rw [← pow_mod hη.pow_order, residue, ← pow_mod hη.pow_order M, ← pow_add,
          Nat.sub_add_cancel (Nat.le_of_lt (Nat.mod_lt _ (by have := hη.prime.1; omega))),
            hη.pow_order]
      refine Invertible.cancel ⟨_, first⟩ ?_
      rw [first, ← pow_add, Nat.one_mul, Nat.pow_add,
        show ∀ a b : Nat, a + a * b = a * (1 + b) by simp [Nat.mul_add], pow_of_dvd hη.pow_order
        (Nat.dvd_mul_left_of_dvd (Nat.dvd_of_mod_eq_zero valid.logarithms.2.1) _)]
    have shift := gaussSum_shift valid.logarithms hη (pow_of_dvd root.bar.neg_pow_order divides) 1
      (i + c.ℓ / 2)
    rw [conjugate] at frobeniusg frobeniusδ
    rw [← gaussSum_congr opposite, ← frobeniusg] at shift
    rw [← form, pow_succ, pow_succ, frobeniusδ] at power
    have inverses := congrArg (· ^ (i + c.ℓ / 2)) bar
    simp only [mul_pow, one_pow, pow_add (-z)] at inverses
    exact .inr (symbol_of_minus power shift normg normδ inverses sign inverse)
  · rw [show z ^ M = z by rw [form, pow_succ, vanishes, one_mul]] at frobeniusg frobeniusδ
    have shift := gaussSum_shift valid.logarithms hη order 1 i
    rw [gaussSum_congr (b := M) (by
      rw [Nat.one_mul, ← pow_mod hη.pow_order, residue, pow_mod hη.pow_order]),
        ← frobeniusg] at shift
    rw [form, pow_succ] at shift frobeniusδ
    exact .inl (symbol_of_plus power shift frobeniusδ normg normδ sign inverse)

/-- A prime ends on the targets of its class. -/
theorem passes_of_prime {r h : Nat} [NeZero M] (prime : IsPrime M) (two : Nat.Coprime 2 M)
    (other : c.p.Coprime M) (coprime : (c.ℓ * c.divisors).Coprime M)
    (form : if plus then M = h * (2 * c.p) ^ (r + 2) + 1 else M + 1 = h * (2 * c.p) ^ (r + 2))
    {residue : Nat} (eq : residue = if plus then M % c.ℓ else c.ℓ - M % c.ℓ)
    (listed : residue ∈ c.caseI ∨ residue ∈ c.caseII) :
    c.finalSums (r + 2) h M = c.ending (residue ∈ c.caseI) := by
  obtain ⟨i, parity, unlike, rfl⟩ : ∃ i, (i % 2 = 0 ↔ residue ∈ c.caseI) ∧ ¬c.p ∣ i ∧
      w.generator ^ i % c.ℓ = residue := by
    have ⟨first, second⟩ := valid.classes
    simp only [Criterion.classes, testBit_members, List.mem_map, List.mem_filter,
      decide_eq_true_eq, Nat.dvd_iff_mod_eq_zero] at first second ⊢
    by_cases mem : residue ∈ c.caseI
    · have ⟨i, ⟨_, even, unlike⟩, same⟩ := first _ mem
      exact ⟨i, by simp [even, mem], unlike, same⟩
    · have ⟨i, ⟨_, odd, unlike⟩, same⟩ := second _ (listed.resolve_left mem)
      exact ⟨i, by simp [odd, mem], unlike, same⟩
  refine valid.ends_on_targets other coprime unlike fun {R} _ _ _ _ zero inverse root hη => ?_
  simp only [← parity, ← neg_one_pow, ← neg_pow]
  exact valid.alpha_power root hη
    (Semiring.natCast_eq_ofNat (α := R) 2 ▸ invertible_of_coprime zero two) inverse
    (Nat.dvd_mul_left_of_dvd (Nat.dvd_mul_left ..) h) (frobenius prime zero)
    (by rwa [Nat.mul_left_comm, ← Nat.pow_succ']) eq

end Valid
end Criterion
