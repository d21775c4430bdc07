/-! ## Traces modulo f

Let f = Π (X − z), over some roots z. A polynomial of degree below that of f is the sequence of its
coefficients, from the highest down. It can encode a function w of the roots in two ways:

- as a *remainder*, whose value at each root z is w(z);
- as the *weighted derivative* Σ w(z)·f/(X − z). That is f′ for w = 1, and its highest coefficient
  is the trace Σ w(z).

Both are linear, and in both a product with X modulo f turns w(z) into z·w(z). Nothing here needs
the roots to be distinct. -/

/-- Σ w(z). -/
def total (w : R → R) : List R → R
  | [] => 0
  | z :: zs => w z + total w zs

theorem total_congr {v w : R → R} {zs : List R} (h : ∀ z ∈ zs, v z = w z) :
    total v zs = total w zs := by
  induction zs <;> simp_all [total]

theorem total_zero (zs : List R) : total (fun _ => 0) zs = 0 := by
  induction zs <;> grind [total]

theorem total_linear (c : R) (v w : R → R) (zs : List R) :
    total (fun z => c * v z + w z) zs = c * total v zs + total w zs := by
  induction zs <;> grind [total]

theorem total_map (w g : R → R) (zs : List R) : total w (zs.map g) = total (w ∘ g) zs := by
  induction zs <;> simp_all [total]

/-- The j-th coefficient of f. -/
def coeff (zs : List R) (j : Nat) : R := (-1) ^ j * esym zs j

@[simp] theorem coeff_zero (zs : List R) : coeff zs 0 = 1 := by
  simp only [coeff, esym_zero]; grind

theorem coeff_cons (z : R) (zs j) : coeff (z :: zs) (j + 1) = coeff zs (j + 1) - z * coeff zs j := by
  simp only [coeff, esym, Semiring.pow_succ]; generalize (-1 : R) ^ j = sign; grind

theorem coeff_of_length_lt {zs : List R} {j : Nat} (h : zs.length < j) : coeff zs j = 0 := by
  rw [coeff, esym_of_length_lt zs j h, Semiring.mul_zero]

/-- The value at z of the polynomial with the first n coefficients of `a`, by Horner's rule. For a
root z, `horner (coeff zs) z (j + 1)` is the j-th coefficient of f/(X − z). -/
def horner (a : Nat → R) (z : R) : Nat → R
  | 0 => 0
  | n + 1 => z * horner a z n + a n

theorem horner_cons (y z : R) (zs n) :
    horner (coeff (y :: zs)) z (n + 1) = horner (coeff zs) z (n + 1) - y * horner (coeff zs) z n := by
  induction n with
  | zero => simp only [horner, coeff_zero]; grind
  | succ n ih => rw [horner, ih, coeff_cons]; simp only [horner]; grind

/-- f vanishes at its roots. -/
theorem horner_root {z : R} {zs : List R} (h : z ∈ zs) :
    horner (coeff zs) z (zs.length + 1) = 0 := by
  induction zs with
  | nil => contradiction
  | cons y zs ih =>
    rw [List.length_cons, horner_cons, horner, coeff_of_length_lt (Nat.lt_succ_self _)]
    rcases List.mem_cons.1 h with rfl | h
    · clear ih; grind
    · rw [ih h]; clear ih; grind

/-- Σ f/(X − z) = f′, coefficient by coefficient. -/
theorem total_horner (zs : List R) (j : Nat) :
    total (fun z => horner (coeff zs) z (j + 1)) zs = ((zs.length : R) - j) * coeff zs j := by
  induction zs generalizing j with
  | nil => cases j <;> simp only [total, coeff, esym, List.length_nil, Semiring.natCast_zero] <;> grind
  | cons y zs ih =>
    have others : total (fun z => horner (coeff (y :: zs)) z (j + 1)) zs =
        -y * total (fun z => horner (coeff zs) z j) zs +
          total (fun z => horner (coeff zs) z (j + 1)) zs := by
      rw [← total_linear]
      exact total_congr fun z _ => by rw [horner_cons]; clear ih; grind
    rw [total, others, ih, horner_cons, horner, List.length_cons, Semiring.natCast_succ]
    clear others
    cases j with
    | zero => simp only [horner, total_zero, coeff_zero, Semiring.natCast_zero]; clear ih; grind
    | succ j =>
      rw [ih, coeff_cons, Semiring.natCast_succ]
      clear ih
      generalize (zs.length : R) = n, (j : R) = k
      grind

/-- X·a modulo f. -/
def timesX (zs : List R) (a : Nat → R) (j : Nat) : R := -a 0 * coeff zs (j + 1) + a (j + 1)

/-- A linear way to encode functions of the roots, in which `timesX` multiplies by z. -/
structure Encoding (zs : List R) (Encodes : (Nat → R) → (R → R) → Prop) : Prop where
  zero : Encodes (fun _ => 0) fun _ => 0
  linear (c : R) {a b v w} :
    Encodes a v → Encodes b w → Encodes (fun j => c * a j + b j) fun z => c * v z + w z
  timesX {a w} : Encodes a w → Encodes (timesX zs a) fun z => z * w z
  congr {a v w} : Encodes a v → (∀ z ∈ zs, v z = w z) → Encodes a w

def IsRemainder (zs : List R) (a : Nat → R) (w : R → R) : Prop :=
  (∀ j, zs.length ≤ j → a j = 0) ∧ ∀ z ∈ zs, horner a z zs.length = w z

def IsWeightedDerivative (zs : List R) (a : Nat → R) (w : R → R) : Prop :=
  ∀ j, a j = total (fun z => w z * horner (coeff zs) z (j + 1)) zs

theorem horner_of_zeros {a : Nat → R} (z : R) {n : Nat} (h : ∀ j < n, a j = 0) :
    horner a z n = 0 := by
  induction n with
  | zero => rfl
  | succ n ih => rw [horner, ih fun j _ => h j (by omega), h n (by omega)]; grind

theorem horner_linear (c z : R) (a b : Nat → R) (n : Nat) :
    horner (fun j => c * a j + b j) z n = c * horner a z n + horner b z n := by
  induction n with
  | zero => simp only [horner]; grind
  | succ n ih => simp only [horner, ih]; grind

theorem horner_timesX (zs : List R) (a : Nat → R) (z : R) (n : Nat) :
    horner (timesX zs a) z n = horner a z (n + 1) - a 0 * horner (coeff zs) z (n + 1) := by
  induction n with
  | zero => simp only [horner, coeff_zero]; grind
  | succ n ih => rw [horner, ih]; simp only [horner, timesX]; grind

theorem remainders (zs : List R) : Encoding zs (IsRemainder zs) where
  zero := ⟨fun _ _ => rfl, fun z _ => horner_of_zeros z fun _ _ => rfl⟩
  linear c _ _ _ _ ha hb :=
    ⟨fun j h => by simp only [ha.1 j h, hb.1 j h]; grind,
     fun z h => by rw [horner_linear, ha.2 z h, hb.2 z h]⟩
  timesX ha :=
    ⟨fun j h => by rw [timesX, ha.1 (j + 1) (by omega), coeff_of_length_lt (by omega)]; grind,
     fun z h => by
      rw [horner_timesX, horner_root h, horner, ha.2 z h, ha.1 _ (Nat.le_refl _)]; grind⟩
  congr ha h := ⟨ha.1, fun z hz => (ha.2 z hz).trans (h z hz)⟩

theorem weightedDerivatives (zs : List R) : Encoding zs (IsWeightedDerivative zs) where
  zero j := by simp only [Semiring.zero_mul, total_zero]
  linear c _ _ _ _ ha hb j := by
    simp only [ha j, hb j, ← total_linear]
    exact total_congr fun z _ => by grind
  timesX {a w} ha j := by
    have swapped : -a 0 * coeff zs (j + 1) = -coeff zs (j + 1) * a 0 := by grind
    rw [timesX, swapped, ha 0, ha (j + 1), ← total_linear]
    exact total_congr fun z _ => by simp only [horner, coeff_zero]; clear swapped; grind
  congr ha h j := (ha j).trans (total_congr fun z hz => by rw [h z hz])

theorem IsWeightedDerivative.trace {zs : List R} {a w} (h : IsWeightedDerivative zs a w) :
    a 0 = total w zs :=
  (h 0).trans (total_congr fun z _ => by simp only [horner, coeff_zero]; grind)

/-! ### The same operations, on polynomials whose coefficients are polynomials -/

/-- Changes the sign of every second entry: from sums to coefficients, and back. -/
def alternate : List Poly → List Poly
  | [] => []
  | a :: A => a :: addMultiple (.const (-1)) (alternate A) []

def timesXModulo (f A : List Poly) : List Poly := addMultiple (A.headD .zero).neg f.tail A.tail

/-- B·A modulo f, for a B with n coefficients. -/
def productModulo (f B A : List Poly) : Nat → List Poly
  | 0 => []
  | n + 1 => addMultiple (B.getD n .zero) A (timesXModulo f (productModulo f B A n))

/-- G_m(X)·A and G_(m+1)(X)·A modulo f. -/
def chebyshevModulo (f A : List Poly) : Nat → List Poly × List Poly
  | 0 => (addMultiple (.const 2) A [], timesXModulo f A)
  | m + 1 =>
    let last := chebyshevModulo f A m
    (last.2, addMultiple (.const (-1)) last.1 (timesXModulo f last.2))

/-- The constant 1, with n zeros before it. -/
def oneAfter : Nat → List Poly
  | 0 => [.one]
  | n + 1 => .zero :: oneAfter n

/-- The derivative of a polynomial of degree n. -/
def derivative (n : Int) : List Poly → List Poly
  | [] => []
  | a :: A => a.scale n :: derivative (n - 1) A

section
variable {x : Nat → R} {zs : List R} {f : List Poly} {Encodes : (Nat → R) → (R → R) → Prop}

theorem valuesAt_alternate (A : List Poly) (j : Nat) :
    valuesAt x (alternate A) j = (-1) ^ j * valuesAt x A j := by
  induction A generalizing j with
  | nil => simp [alternate, Semiring.mul_zero]
  | cons a A ih =>
    cases j with
    | zero => simp only [alternate, valuesAt_cons_zero]; grind
    | succ j =>
      simp only [alternate, valuesAt_cons_succ, valuesAt_addMultiple, ih, valuesAt_nil,
        Poly.eval_const, Ring.intCast_neg, Ring.intCast_one, Semiring.pow_succ]
      generalize (-1 : R) ^ j = sign
      clear ih; grind

theorem Encoding.nil (e : Encoding zs Encodes) : Encodes (valuesAt x []) fun _ => 0 := by
  rw [funext valuesAt_nil]; exact e.zero

theorem Encoding.addMultiple (e : Encoding zs Encodes) (c : Poly) {A B v w}
    (ha : Encodes (valuesAt x A) v) (hb : Encodes (valuesAt x B) w) :
    Encodes (valuesAt x (addMultiple c A B)) fun z => c.eval x * v z + w z := by
  rw [funext (valuesAt_addMultiple c A B)]; exact e.linear _ ha hb

theorem Encoding.timesXModulo (e : Encoding zs Encodes) (hf : valuesAt x f = coeff zs) {A w}
    (ha : Encodes (valuesAt x A) w) : Encodes (valuesAt x (timesXModulo f A)) fun z => z * w z := by
  have same : valuesAt x (_root_.timesXModulo f A) = _root_.timesX zs (valuesAt x A) := by
    funext j
    simp only [_root_.timesXModulo, valuesAt_addMultiple, Poly.eval_neg, eval_head, valuesAt_tail,
      hf, _root_.timesX]
  rw [same]; exact e.timesX ha

theorem Encoding.product (e : Encoding zs Encodes) (hf : valuesAt x f = coeff zs) {A B v w}
    (hb : IsRemainder zs (valuesAt x B) v) (ha : Encodes (valuesAt x A) w) :
    Encodes (valuesAt x (productModulo f B A zs.length)) fun z => w z * v z := by
  have all (n) : Encodes (valuesAt x (productModulo f B A n))
      fun z => w z * horner (valuesAt x B) z n := by
    induction n with
    | zero => exact e.congr e.nil fun z _ => (Semiring.mul_zero _).symm
    | succ n ih =>
      refine e.congr (e.addMultiple _ ha (e.timesXModulo hf ih)) fun z _ => ?_
      simp only [horner, valuesAt]; clear hf; grind
  exact e.congr (all _) fun z h => by rw [hb.2 z h]

theorem Encoding.chebyshev (e : Encoding zs Encodes) (hf : valuesAt x f = coeff zs) {A}
    (ha : Encodes (valuesAt x A) fun _ => 1) (m : Nat) :
    Encodes (valuesAt x (chebyshevModulo f A m).1) (G m) ∧
    Encodes (valuesAt x (chebyshevModulo f A m).2) (G (m + 1)) := by
  induction m with
  | zero =>
    refine ⟨e.congr (e.addMultiple _ ha e.nil) fun z _ => ?_,
      e.congr (e.timesXModulo hf ha) fun z _ => Semiring.mul_one z⟩
    simp only [Poly.eval_const, G]; clear hf; grind
  | succ m ih =>
    refine ⟨ih.2, e.congr (e.addMultiple _ ih.1 (e.timesXModulo hf ih.2)) fun z _ => ?_⟩
    simp only [Poly.eval_const, G, Ring.intCast_neg, Ring.intCast_one]; clear hf; grind

theorem isRemainder_one {n : Nat} (length : zs.length = n + 1) :
    IsRemainder zs (valuesAt x (oneAfter n)) fun _ => 1 := by
  have values (j) : valuesAt x (oneAfter n) j = if j = n then 1 else 0 := by
    clear length
    induction n generalizing j with
    | zero => cases j <;> simp [oneAfter]
    | succ n ih => cases j <;> simp [oneAfter, ih]
  refine ⟨fun j h => by rw [values, if_neg (by omega)], fun z _ => ?_⟩
  rw [length, horner, values, if_pos rfl,
    horner_of_zeros z fun j h => by rw [values, if_neg (by omega)]]
  clear values; grind

theorem valuesAt_derivative (n : Int) (A : List Poly) (j : Nat) :
    valuesAt x (derivative n A) j = ((n : R) - j) * valuesAt x A j := by
  induction A generalizing n j with
  | nil => simp [derivative, Semiring.mul_zero]
  | cons a A ih =>
    cases j <;> simp only [derivative, valuesAt_cons_zero, valuesAt_cons_succ, ih, Poly.eval_scale,
      Ring.intCast_sub, Ring.intCast_one, Semiring.natCast_zero, Semiring.natCast_succ]
    all_goals clear ih; grind

theorem isWeightedDerivative_one (hf : valuesAt x f = coeff zs) :
    IsWeightedDerivative zs (valuesAt x (derivative zs.length f)) fun _ => 1 := fun j => by
  simp only [valuesAt_derivative, Semiring.one_mul, total_horner, hf, Ring.intCast_natCast]

end

/-! ### Newton's identities -/

/-- a_0·t_(s+n−1) + … + a_(n−1)·t_s. -/
def convolution (a t : Nat → R) (s : Nat) : Nat → R
  | 0 => 0
  | n + 1 => convolution a t (s + 1) n + a n * t s

def convolutionPoly (A T : List Poly) (s : Nat) : Nat → Poly
  | 0 => .zero
  | n + 1 => (convolutionPoly A T (s + 1) n).add ((T.getD s .zero).mul (A.getD n .zero))

theorem eval_convolutionPoly {x : Nat → R} (A T : List Poly) (s n : Nat) :
    (convolutionPoly A T s n).eval x = convolution (valuesAt x A) (valuesAt x T) s n := by
  induction n generalizing s with
  | zero => exact Poly.eval_zero
  | succ n ih => simp [convolutionPoly, convolution, ih, valuesAt, CommRing.mul_comm]

theorem convolution_congr {a b t u : Nat → R} {s n : Nat} (hab : ∀ j < n, a j = b j)
    (htu : ∀ j < s + n, t j = u j) : convolution a t s n = convolution b u s n := by
  induction n generalizing s with
  | zero => rfl
  | succ n ih =>
    rw [convolution, convolution, hab n (by omega), htu s (by omega),
      ih (fun j _ => hab j (by omega)) fun j _ => htu j (by omega)]

/-- The power sums of `ys`, from the first on. -/
def powerSum (ys : List R) (j : Nat) : R := total (· ^ (j + 1)) ys

theorem newton (ys : List R) (j : Nat) :
    j * coeff ys j + convolution (coeff ys) (powerSum ys) 0 j = 0 := by
  have spread (s n) : convolution (coeff ys) (powerSum ys) s n =
      total (fun y => y ^ (s + 1) * horner (coeff ys) y n) ys := by
    induction n generalizing s with
    | zero => simp only [convolution, horner, Semiring.mul_zero, total_zero]
    | succ n ih =>
      rw [convolution, ih, Semiring.add_comm, powerSum, ← total_linear]
      refine total_congr fun y _ => ?_
      rw [horner, Semiring.pow_succ y (s + 1)]; generalize y ^ (s + 1) = power; clear ih; grind
  have count : total (fun _ => 1) ys = ys.length := by
    clear spread
    induction ys with
    | nil => exact Semiring.natCast_zero.symm
    | cons y ys ih => rw [total, ih, List.length_cons, Semiring.natCast_succ, Semiring.add_comm]
  have split : total (fun y => horner (coeff ys) y (j + 1)) ys =
      coeff ys j * ys.length + convolution (coeff ys) (powerSum ys) 0 j := by
    rw [spread, ← count, ← total_linear]
    exact total_congr fun y _ => by rw [horner]; clear spread count; grind
  rw [total_horner] at split
  generalize (ys.length : R) = n, (j : R) = k at split ⊢
  clear spread count; grind

/-- Where 1, …, n are units, the identities determine the first n coefficients. -/
theorem eq_coeff_of_newton {ys : List R} {a t : Nat → R} {n : Nat} (first : a 0 = 1)
    (traces : ∀ j < n, t j = powerSum ys j)
    (identities : ∀ j < n, IsUnit R (j + 1) ∧
      (j + 1 : Nat) * a (j + 1) + convolution a t 0 (j + 1) = 0) :
    ∀ j ≤ n, a j = coeff ys j := by
  intro j
  induction j using Nat.strongRecOn with
  | ind j ih =>
    intro h
    cases j with
    | zero => rw [first, coeff_zero]
    | succ j =>
      obtain ⟨⟨u, unit⟩, ours⟩ := identities j h
      rw [convolution_congr (fun i hi => ih i hi (by omega)) fun i _ => traces i (by omega)] at ours
      have theirs := newton ys (j + 1)
      generalize ((j + 1 : Nat) : R) = k at unit ours theirs
      clear ih identities traces; grind
