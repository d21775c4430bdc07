/-! ## Gauss sums

Let t be a primitive root modulo the prime ℓ, and η a root of unity of order ℓ. A root of unity v
gives the character that sends t to v. -/

/-- Σ χ(x)·η^(a·x) over the units x = t^i modulo ℓ, where χ(t) = v. -/
def gaussSum (l t : Nat) (η v : R) (a : Nat := 1) : R :=
  sumOver (List.range (l - 1)) fun i => v ^ i * η ^ (a * t ^ i)

/-- Sorts a list by the lowest n bits. That is quicker than a search for a permutation. -/
def radixSort (l : List Nat) : Nat → List Nat
  | 0 => l
  | n + 1 => (radixSort l n).filter (!·.testBit n) ++ (radixSort l n).filter (·.testBit n)

/-- Sorting permutes. -/
theorem radixSort_perm {l : List Nat} : ∀ {n}, (radixSort l n).Perm l
  | 0 => .refl l
  | _ + 1 => (List.perm_append_comm.trans (List.filter_append_perm ..)).trans radixSort_perm

/-- t is a primitive root modulo l, and each j has a k with (1 + t^j)·t^k ≡ 1, unless t^j ≡ −1. -/
abbrev AreLogarithms (l t : Nat) (pairs : List (Nat × Nat)) : Prop :=
  t ^ (l - 1) % l = 1 ∧ (1 + t ^ (l / 2)) % l = 0 ∧
  List.range l = radixSort (0 :: (List.range (l - 1)).map (t ^ · % l)) (l.log2 + 1) ∧
  (l / 2 :: pairs.map (·.1)).Perm (List.range (l - 1)) ∧
  ∀ pair ∈ pairs, (1 + t ^ pair.1) * t ^ pair.2 % l = 1

/-- The Jacobi sum of χ and χ^k, where χ(t) = (−ζ)^s. -/
def jacobiSum (p s k : Nat) (pairs : List (Nat × Nat)) : Cyclotomic :=
  pairs.foldr (fun pair => Cyclotomic.addUnit p (s * (pair.1 + (k + 1) * pair.2))) []

/-- The product of the first k of them. -/
def jacobiProduct (p s : Nat) (pairs : List (Nat × Nat)) : Nat → Cyclotomic
  | 0 => [1]
  | k + 1 => .mul p (jacobiSum p s (k + 1) pairs) (jacobiProduct p s pairs k)

section
variable {l t p : Nat} {pairs : List (Nat × Nat)} {η v w z : R}

/-- The sum depends on η^a alone. -/
theorem gaussSum_congr {a b : Nat} (h : η ^ a = η ^ b) :
    gaussSum l t η v a = gaussSum l t η v b := by
  simp only [gaussSum, pow_mul, h]

/-- The q-th power acts on a Gauss sum term by term. -/
theorem gaussSum_frobenius {q : Nat} (hom : Hom fun x : R => x ^ q) :
    gaussSum l t η v ^ q = gaussSum l t η (v ^ q) q := by
  rw [gaussSum, hom.sumOver]
  exact sumOver_congr fun i _ => by rw [mul_pow, Nat.one_mul, pow_swap, pow_swap η, pow_mul]

variable (logs : AreLogarithms l t pairs) (hη : IsRoot l η)
include logs hη

/-- A factor t^k comes out as a power of the character. -/
theorem gaussSum_shift (hv : v ^ (l - 1) = 1) (a k : Nat) :
    v ^ k * gaussSum l t η v (a * t ^ k) = gaussSum l t η v a := by
  have period : η ^ t ^ (l - 1) = η := by rw [← pow_mod hη.pow_order, logs.1, pow_one]
  rw [gaussSum, gaussSum, mul_sumOver, ← sumOver_shift (f := fun i => v ^ i * η ^ (a * t ^ i))
    (fun i => by rw [pow_add, hv, one_mul, Nat.pow_add, Nat.mul_left_comm, pow_mul, period]) k]
  exact sumOver_congr fun i _ => by
    rw [← mul_assoc, ← pow_add, Nat.mul_assoc, ← Nat.pow_add, Nat.add_comm]

/-- The Gauss sum of the trivial character is −1. -/
theorem gaussSum_one : gaussSum l t η 1 = -1 := by
  have all := hη.geometric
  rw [geometric, logs.2.2.1, sumOver_perm radixSort_perm, sumOver, sumOver_map, pow_zero] at all
  simp only [pow_mod hη.pow_order] at all
  simp only [gaussSum, one_pow, one_mul]
  clear logs; grind

/-- The product of two Gauss sums is a Jacobi sum times a third. -/
theorem gaussSum_mul (hv : v ^ (l - 1) = 1) (hw : w ^ (l - 1) = 1) :
    gaussSum l t η v * gaussSum l t η w = w ^ (l / 2) * geometric (v * w) (l - 1) +
      gaussSum l t η (v * w) * sumOver pairs fun pair => w ^ pair.1 * (v * w) ^ pair.2 := by
  have spread : gaussSum l t η v * gaussSum l t η w =
      sumOver (List.range (l - 1)) fun j => w ^ j * gaussSum l t η (v * w) (1 + t ^ j) := by
    rw [CommRing.mul_comm, gaussSum.eq_1 l t η v, mul_sumOver]
    simp only [gaussSum.eq_1 l t η (v * w), mul_sumOver]
    rw [sumOver_swap]
    refine sumOver_congr fun i _ => ?_
    rw [← gaussSum_shift logs hη hw 1 i, CommRing.mul_comm, gaussSum, mul_sumOver, mul_sumOver]
    refine sumOver_congr fun j _ => ?_
    simp only [Nat.add_mul, pow_add, mul_pow, Nat.one_mul, Nat.mul_comm (t ^ j)]
    generalize v ^ i = a, w ^ i = b, w ^ j = c, η ^ t ^ i = d, η ^ (t ^ i * t ^ j) = e
    clear logs hv hw; grind
  rw [spread, ← sumOver_perm logs.2.2.2.1, sumOver, sumOver_map, mul_sumOver]
  congr 1
  · rw [gaussSum_congr (b := 0) (by rw [← pow_mod hη.pow_order, logs.2.1])]
    simp only [gaussSum, geometric, Nat.zero_mul, pow_zero, mul_one]
  · refine sumOver_congr fun pair mem => ?_
    rw [← gaussSum_shift logs hη (by rw [mul_pow, hv, hw, mul_one]) _ pair.2,
      gaussSum_congr (b := 1) (by rw [← pow_mod hη.pow_order, logs.2.2.2.2 pair mem]),
      ← mul_assoc, CommRing.mul_comm]

/-- g(χ̄)·g(χ) = χ(−1)·ℓ. -/
theorem gaussSum_norm (inverse : v * w = 1) (hw : w ^ (l - 1) = 1) (unit : Invertible (w - 1)) :
    gaussSum l t η v * gaussSum l t η w = w ^ (l / 2) * l := by
  have hv : v ^ (l - 1) = 1 := by rw [← mul_one (v ^ _), ← hw, ← mul_pow, inverse, one_pow, hw]
  have all := geometric_eq_zero hw unit
  rw [geometric, ← sumOver_perm logs.2.2.2.1, sumOver, sumOver_map] at all
  have count : (l : R) = (l - 1 : Nat) + 1 := by
    rw [← natCast_succ, Nat.sub_add_cancel (by have := hη.prime.1; omega)]
  rw [gaussSum_mul logs hη hv hw, inverse, gaussSum_one logs hη, count]
  simp only [geometric, one_pow, mul_one, sumOver_const, List.length_range]
  generalize ((l - 1 : Nat) : R) = n, w ^ (l / 2) = s at all ⊢
  clear logs count hv hw; grind

/-- If χ has the order n, then g(χ)^n is χ(−1)·ℓ times a product of Jacobi sums. -/
theorem gaussSum_pow {s n : Nat} (root : IsRoot p z) (hv : (-z) ^ s = v) (two : 2 ≤ n)
    (order : v ^ n = 1) (units : ∀ k, 0 < k → k < n → Invertible (v ^ k - 1))
    (divides : n ∣ l - 1) :
    gaussSum l t η v ^ n = (jacobiProduct p s pairs (n - 2)).value z * (v ^ (l / 2) * l) := by
  have period := pow_of_dvd order divides
  have periods (k : Nat) : (v ^ k) ^ (l - 1) = 1 := by rw [pow_swap, period, one_pow]
  have jacobi (k pairs) : (jacobiSum p s k pairs).value z =
      sumOver pairs fun pair => v ^ pair.1 * (v ^ (k + 1)) ^ pair.2 := by
    induction pairs with
    | nil => rfl
    | cons pair pairs ih =>
      rw [sumOver, ← ih, ← pow_mul, ← pow_add, ← hv, ← pow_mul, ← Cyclotomic.value_addUnit root]
      rfl
  have powers (k) (less : k + 1 < n) : gaussSum l t η v ^ (k + 1) =
      (jacobiProduct p s pairs k).value z * gaussSum l t η (v ^ (k + 1)) := by
    induction k with
    | zero => rw [jacobiProduct, Cyclotomic.value_singleton, intCast_one, one_mul, pow_one, pow_one]
    | succ k ih =>
      rw [pow_succ, ih (by omega), mul_assoc, gaussSum_mul logs hη (periods _) period, ← pow_succ,
        geometric_eq_zero (periods _) (units _ (by omega) less), jacobiProduct,
        Cyclotomic.value_mul root, jacobi]
      clear ih jacobi periods period order units logs hv; grind
  obtain ⟨k, rfl⟩ := Nat.exists_eq_add_of_le' two
  rw [pow_succ, powers k (by omega), mul_assoc, gaussSum_norm logs hη (by rw [← pow_succ, order])
    period (pow_one v ▸ units 1 Nat.one_pos two), Nat.add_sub_cancel]

end
