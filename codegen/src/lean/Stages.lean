/-! ## The stages of a step by traces

Below, z runs over the G_2(x_i), f = Π (X − z), and y = G_p(z). Each theorem takes what earlier
stages have computed as free variables, and has the kernel multiply out one more stage. -/

/-- A polynomial modulo f whose coefficients the program computes. -/
structure Residue where
  /-- From the highest down. Each is a value, or a sum that needs no line of the program. -/
  coefficients : List Line
  /-- The values that determine it: its coefficients, or those it is interpolated from. -/
  free : List Nat

/-- The value with the number i, as a coefficient. -/
def Line.value (i : Nat) : Line := ⟨[], [(1, i)], 0, 1⟩

def Residue.polys (A : Residue) (v : Nat → Poly) : List Poly :=
  A.coefficients.map (·.numeratorPoly v)

/-- The coefficients of the monic polynomial whose sums are the values `t`. -/
def monic (t : List Nat) (v : Nat → Poly) : List Poly := alternate (.one :: t.map v)

namespace Run
variable {program : List Line} {d : Nat} (r : Run R program d)

/-- The roots of f. -/
def zs : List R := r.roots.map (G 2)

def coefficients (A : Residue) (j : Nat) : R := (A.coefficients.map (·.numerator r.value)).getD j 0

/-- A = y^m mod f. -/
def IsBabyStep (p m : Nat) (A : Residue) : Prop := IsRemainder r.zs (r.coefficients A) (G p · ^ m)

/-- A = y^k·f′ mod f. -/
def IsGiantStep (p k : Nat) (A : Residue) : Prop :=
  IsWeightedDerivative r.zs (r.coefficients A) (G p · ^ k)

/-- The value with the number i is Σ y^n. -/
def IsTrace (p n i : Nat) : Prop := r.value i = total (G p · ^ n) r.zs

/-- The values with these numbers are the traces from the n-th on. -/
def AreTraces (p n : Nat) : List Nat → Prop
  | [] => True
  | i :: rest => r.IsTrace p n i ∧ AreTraces p (n + 1) rest

variable {r} {p k m : Nat} {t : List Nat} {A B C : Residue}

theorem length_zs : r.zs.length = d := by simp [zs, r.length]

theorem valuesAt_polys (free : List Nat) :
    valuesAt r.point (A.polys (expand program d free)) = r.coefficients A := by
  funext j
  simp only [valuesAt_eq_getD, Residue.polys, List.map_map, Function.comp_def,
    Line.eval_numeratorPoly, eval_expand, coefficients]

theorem valuesAt_monic (ht : r.AppliesG 2 t) (free : List Nat) :
    valuesAt r.point (monic t (expand program d free)) = coeff r.zs := by
  funext j
  rw [monic, valuesAt_alternate, coeff]
  cases j with
  | zero => simp
  | succ j => rw [valuesAt_cons_succ, valuesAt_expand, ht, sums_getD, zs]

theorem first_baby_step (ht : r.AppliesG 2 t)
    (check : let v := expand program d t
      0 < d ∧ allEqual (A.polys v) (chebyshevModulo (monic t v) (oneAfter (d - 1)) p).1) :
    r.IsBabyStep p 1 A := by
  have one := isRemainder_one (x := r.point) (zs := r.zs) (n := d - 1)
    (by rw [length_zs]; have := check.1; omega)
  have y := ((remainders _).chebyshev (valuesAt_monic ht t) one p).1
  rw [← valuesAt_of_allEqual check.2, valuesAt_polys] at y
  exact (remainders _).congr y fun z _ => (Semiring.pow_one _).symm

theorem first_giant_step (ht : r.AppliesG 2 t)
    (check : let v := expand program d t; allEqual (A.polys v) (derivative d (monic t v))) :
    r.IsGiantStep p 0 A := by
  have one := isWeightedDerivative_one (valuesAt_monic ht t)
  rw [length_zs, ← valuesAt_of_allEqual check, valuesAt_polys] at one
  exact (weightedDerivatives _).congr one fun z _ => (Semiring.pow_zero _).symm

/-- A product with the baby step m raises the power of y by m, in either encoding. -/
theorem times_baby_step {Encodes} (e : Encoding r.zs Encodes) (ht : r.AppliesG 2 t)
    (ha : Encodes (r.coefficients A) (G p · ^ k)) (hb : r.IsBabyStep p m B) :
    let v := expand program d (t ++ A.free ++ B.free)
    Encodes (valuesAt r.point (productModulo (monic t v) (B.polys v) (A.polys v) d))
      (G p · ^ (k + m)) := by
  intro v
  have product := e.product (A := A.polys v) (B := B.polys v)
    (valuesAt_monic ht (t ++ A.free ++ B.free))
    (by rw [valuesAt_polys]; exact hb) (by rw [valuesAt_polys]; exact ha)
  rw [length_zs] at product
  exact e.congr product fun z _ => (Semiring.pow_add ..).symm

/-- Whether the program computes C as A·B mod f. -/
def isProduct (program : List Line) (d : Nat) (t : List Nat) (A B C : Residue) : Bool :=
  let v := expand program d (t ++ A.free ++ B.free)
  allEqual (C.polys v) (productModulo (monic t v) (B.polys v) (A.polys v) d)

theorem next_baby_step (ht : r.AppliesG 2 t) (ha : r.IsBabyStep p k A) (hb : r.IsBabyStep p m B)
    (check : isProduct program d t A B C) : r.IsBabyStep p (k + m) C := by
  have product := times_baby_step (remainders _) ht ha hb
  simp only [← valuesAt_of_allEqual check, valuesAt_polys] at product
  exact product

theorem next_giant_step (ht : r.AppliesG 2 t) (ha : r.IsGiantStep p k A) (hb : r.IsBabyStep p m B)
    (check : isProduct program d t A B C) : r.IsGiantStep p (k + m) C := by
  have product := times_baby_step (weightedDerivatives _) ht ha hb
  simp only [← valuesAt_of_allEqual check, valuesAt_polys] at product
  exact product

/-- The trace of y^k is the highest coefficient of the giant step k. -/
theorem trace_of_giant_step {i : Nat} (ha : r.IsGiantStep p k A)
    (check : let v := expand program d A.free; (v i).equals ((A.polys v).headD .zero)) :
    r.IsTrace p k i := by
  rw [IsTrace, ← ha.trace, ← valuesAt_polys A.free, ← eval_head, ← Poly.eval_of_equals check,
    eval_expand]

/-- The trace of y^(k+m) is the highest coefficient of the giant step k times the baby step m. -/
theorem trace_of_product {i : Nat} (ht : r.AppliesG 2 t) (ha : r.IsGiantStep p k A)
    (hb : r.IsBabyStep p m B)
    (check : let v := expand program d (t ++ A.free ++ B.free)
      (v i).equals ((productModulo (monic t v) (B.polys v) (A.polys v) d).headD .zero)) :
    r.IsTrace p (k + m) i := by
  rw [IsTrace, ← (times_baby_step (weightedDerivatives _) ht ha hb).trace, ← eval_head,
    ← Poly.eval_of_equals check, eval_expand]

theorem AreTraces.getD {traces : List Nat} {n : Nat} (h : r.AreTraces p n traces) {j : Nat}
    (hj : j < traces.length) : (traces.map r.value).getD j 0 = total (G p · ^ (j + n)) r.zs := by
  induction traces generalizing n j with
  | nil => contradiction
  | cons i rest ih =>
    cases j with
    | zero => rw [Nat.zero_add]; exact h.1
    | succ j => rw [Nat.add_right_comm]; exact ih h.2 (Nat.lt_of_succ_lt_succ hj)

/-- Newton's identities turn the traces into the sums of the y, which are the G_2p(x_i). -/
theorem by_newton {traces outputs : List Nat} (h : r.AreTraces p 1 traces)
    (check : let v := expand program d traces
      let g := monic outputs v
      traces.length = d ∧ outputs.length = d ∧ ∀ j < d, j + 1 ∣ commonDivisor program ∧
        (((g.getD (j + 1) .zero).scale (j + 1 : Nat)).add
          (convolutionPoly g (traces.map v) 0 (j + 1))).isZero) :
    r.AppliesG (2 * p) outputs := by
  obtain ⟨countTraces, countOutputs, identities⟩ := check
  have ys : r.roots.map (G (2 * p)) = r.zs.map (G p) := by simp [zs, G_double]
  have all := eq_coeff_of_newton (ys := r.zs.map (G p)) (n := d)
    (a := valuesAt r.point (monic outputs (expand program d traces)))
    (t := valuesAt r.point (traces.map (expand program d traces)))
    Poly.eval_one
    (fun j hj => by rw [valuesAt_expand, h.getD (by omega), powerSum, total_map]; rfl)
    fun j hj => ⟨.of_dvd (identities j hj).1 r.isUnit, by
      have zero := Poly.eval_of_isZero (x := r.point) (identities j hj).2
      rwa [Poly.eval_add, Poly.eval_scale, eval_convolutionPoly, Ring.intCast_natCast] at zero⟩
  rw [AppliesG, ys]
  refine eq_sums (by simp [countOutputs, length_zs]) fun j hj => ?_
  have signed := all (j + 1) (by rw [List.length_map, length_zs] at hj; exact hj)
  rw [monic, valuesAt_alternate, valuesAt_cons_succ, valuesAt_expand, coeff] at signed
  have square (n : Nat) : (-1 : R) ^ n * (-1) ^ n = 1 := by
    induction n with
    | zero => clear signed; grind
    | succ n ih => rw [Semiring.pow_succ]; generalize (-1 : R) ^ n = s at ih; clear signed; grind
  rw [← Semiring.one_mul (esym _ _), ← square (j + 1), Semiring.mul_assoc, ← signed,
    ← Semiring.mul_assoc, square, Semiring.one_mul]

end Run
