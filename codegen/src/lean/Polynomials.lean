/-! ## Integer polynomials that Lean's kernel can compute with

Each operation commutes with evaluation. So when the kernel finds two polynomials equal, their
values are equal in every commutative ring. -/

-- Only the kernel runs what follows. It checks one theorem at a time, which bounds its memory.
noncomputable section
set_option Elab.async false

/-- A constant, or X_i·a + b. The operations keep the later variables outside and drop zero terms,
so that equal polynomials look the same. No proof relies on that. -/
inductive Poly
  | const (c : Int)
  | node (i : Nat) (a b : Poly)

namespace Poly

def eval (x : Nat → R) : Poly → R
  | const c => c
  | node i a b => x i * a.eval x + b.eval x

def zero : Poly := const 0
def one : Poly := const 1
def X (i : Nat) : Poly := node i one zero

/- The kernel runs recursors several times faster than pattern matching. So the inner loops are
written `p.rec (fun c => …) fun i a b onA onB => …`, where onA and onB are the results for a and b,
and `when` is the recursor of `Bool`. -/
local notation "when " c " then " p " else " q => Bool.rec (motive := fun _ => Poly) q p c

def isZero (p : Poly) : Bool :=
  p.rec (fun c => c.rec (fun n => n.beq 0) fun _ => false) fun _ _ _ _ _ => false

/-- X_i·a + b, without a zero term. -/
def join (i : Nat) (a b : Poly) : Poly := when a.isZero then b else node i a b

def addConst (k : Int) (q : Poly) : Poly :=
  when (const k).isZero then q
  else q.rec (fun c => const (k.add c)) fun j c _ _ onD => node j c onD

def add (p : Poly) : Poly → Poly :=
  p.rec addConst fun i a b addA addB q =>
    q.rec (fun c => addConst c (node i a b)) fun j c d _ onD =>
      when i.beq j then join i (addA c) (addB d)
      else when j.ble i then node i a (addB (node j c d)) else node j c onD

/-- k·p. -/
def scale (k : Int) (p : Poly) : Poly :=
  if k = 0 then zero else if k = 1 then p
  else p.rec (fun c => const (k.mul c)) fun i _ _ onA onB => node i onA onB

/-- X_i·p. -/
def mulX (i : Nat) (p : Poly) : Poly :=
  p.rec (fun c => join i (const c) zero) fun j a b onA onB =>
    when j.ble i then node i (node j a b) zero else node j onA onB

def mul (p : Poly) : Poly → Poly :=
  p.rec scale fun i a b mulA mulB q =>
    q.rec (fun c => scale c (node i a b)) fun j c d onC onD =>
      when i.beq j then (mulX i (mulA (node j c d))).add (mulB (node j c d))
      else when j.ble i then node i (mulA (node j c d)) (mulB (node j c d)) else node j onC onD

def neg (p : Poly) : Poly := scale (-1) p

/-- Puts σ(i) for each X_i. -/
def subst (σ : Nat → Poly) (p : Poly) : Poly :=
  p.rec const fun i _ _ onA onB => ((σ i).mul onA).add onB

def equals (p q : Poly) : Bool := (p.add q.neg).isZero

/-- G_m(p) and G_(m+1)(p). -/
def chebyshev (p : Poly) : Nat → Poly × Poly
  | 0 => (const 2, p)
  | m + 1 => ((chebyshev p m).2, (p.mul (chebyshev p m).2).add (chebyshev p m).1.neg)

variable {x : Nat → R}

@[simp] theorem eval_const (c : Int) : (const c).eval x = c := rfl
@[simp] theorem eval_zero : zero.eval x = 0 := Ring.intCast_zero
@[simp] theorem eval_one : one.eval x = 1 := Ring.intCast_one
@[simp] theorem eval_X (i : Nat) : (X i).eval x = x i := by
  simp only [X, eval, eval_one, eval_zero]; grind

theorem eval_of_isZero : ∀ {p : Poly}, p.isZero → p.eval x = 0
  | const (.ofNat _), h => Nat.eq_of_beq_eq_true h ▸ Ring.intCast_zero

theorem eval_join (i : Nat) (a b : Poly) : (join i a b).eval x = x i * a.eval x + b.eval x := by
  unfold join
  cases h : a.isZero
  · rfl
  · rw [eval_of_isZero h]; grind

theorem eval_addConst (k : Int) (q : Poly) : (addConst k q).eval x = k + q.eval x := by
  unfold addConst
  cases h : (const k).isZero <;> dsimp only
  · induction q with
    | const c => exact Ring.intCast_add k c
    | node j c d _ ih => simp only [eval, ih]; grind
  · rw [show (k : R) = 0 from eval_of_isZero (x := x) h]; grind

@[simp] theorem eval_add (p q : Poly) : (p.add q).eval x = p.eval x + q.eval x := by
  induction p generalizing q with
  | const k => exact eval_addConst k q
  | node i a b iha ihb =>
    induction q with
    | const c => exact (eval_addConst (x := x) c (node i a b)).trans (Semiring.add_comm ..)
    | node j c d _ ihd =>
      show eval x (when i.beq j then join i (a.add c) (b.add d) else when j.ble i
        then node i a (b.add (node j c d)) else node j c ((node i a b).add d)) = _
      cases same : i.beq j
      · cases j.ble i <;> simp only [eval, ihb, ihd] <;> grind
      · cases Nat.eq_of_beq_eq_true same
        simp only [eval_join, eval, iha, ihb]; grind

@[simp] theorem eval_scale (k : Int) (p : Poly) : (scale k p).eval x = k * p.eval x := by
  unfold scale
  split
  · simp [*, Ring.intCast_zero, Semiring.zero_mul]
  split
  · simp [*, Ring.intCast_one, Semiring.one_mul]
  induction p with
  | const c => exact Ring.intCast_mul k c
  | node i a b iha ihb => simp only [eval, iha, ihb]; grind

theorem eval_mulX (i : Nat) (p : Poly) : (mulX i p).eval x = x i * p.eval x := by
  induction p with
  | const c => simp only [mulX, eval_join, eval_zero]; grind
  | node j a b iha ihb =>
    show eval x (when j.ble i then node i (node j a b) zero else node j (mulX i a) (mulX i b)) = _
    cases j.ble i <;> simp only [eval, eval_zero, iha, ihb] <;> grind

@[simp] theorem eval_mul (p q : Poly) : (p.mul q).eval x = p.eval x * q.eval x := by
  induction p generalizing q with
  | const k => exact eval_scale k q
  | node i a b iha ihb =>
    induction q with
    | const c => exact (eval_scale c _).trans (CommRing.mul_comm ..)
    | node j c d ihc ihd =>
      show eval x (when i.beq j then (mulX i (a.mul (node j c d))).add (b.mul (node j c d))
        else when j.ble i then node i (a.mul (node j c d)) (b.mul (node j c d))
        else node j ((node i a b).mul c) ((node i a b).mul d)) = _
      cases i.beq j <;> cases j.ble i <;>
        simp only [eval_add, eval_mulX, eval, iha, ihb, ihc, ihd] <;> grind

@[simp] theorem eval_neg (p : Poly) : p.neg.eval x = -p.eval x := by
  simp only [neg, eval_scale, Ring.intCast_neg, Ring.intCast_one]; grind

theorem eval_subst (σ : Nat → Poly) (p : Poly) :
    (p.subst σ).eval x = p.eval fun i => (σ i).eval x := by
  unfold subst
  induction p <;> simp only [eval, eval_add, eval_mul, *]

theorem eval_of_equals {p q : Poly} (h : p.equals q) : p.eval x = q.eval x := by
  have difference := eval_of_isZero (x := x) h
  rw [eval_add, eval_neg] at difference
  clear h; grind

theorem eval_chebyshev (p : Poly) (m : Nat) :
    (p.chebyshev m).1.eval x = G m (p.eval x) ∧
    (p.chebyshev m).2.eval x = G (m + 1) (p.eval x) := by
  induction m with
  | zero => exact ⟨Ring.intCast_ofNat 2, rfl⟩
  | succ m ih => exact ⟨ih.2, by simp [chebyshev, G, ih, Ring.sub_eq_add_neg]⟩

end Poly

/-! ### Lists of polynomials -/

/-- The values of the polynomials `A` at the point `x`, followed by zeros. -/
def valuesAt (x : Nat → R) (A : List Poly) (j : Nat) : R := (A.getD j .zero).eval x

/-- c·A + B, entry by entry. -/
def addMultiple (c : Poly) : List Poly → List Poly → List Poly
  | [], B => B
  | a :: A, B => (c.mul a).add (B.headD .zero) :: addMultiple c A B.tail

def allEqual (A B : List Poly) : Bool := (addMultiple (.const (-1)) A B).all Poly.isZero

section
variable {x : Nat → R}

@[simp] theorem valuesAt_nil (j : Nat) : valuesAt x [] j = 0 := Poly.eval_zero
@[simp] theorem valuesAt_cons_zero (a : Poly) (A) : valuesAt x (a :: A) 0 = a.eval x := rfl
@[simp] theorem valuesAt_cons_succ (a : Poly) (A j) :
    valuesAt x (a :: A) (j + 1) = valuesAt x A j := rfl
@[simp] theorem valuesAt_tail (A : List Poly) (j) : valuesAt x A.tail j = valuesAt x A (j + 1) := by
  cases A <;> simp
theorem eval_head (A : List Poly) : (A.headD .zero).eval x = valuesAt x A 0 := by cases A <;> rfl

theorem valuesAt_addMultiple (c : Poly) (A B : List Poly) (j : Nat) :
    valuesAt x (addMultiple c A B) j = c.eval x * valuesAt x A j + valuesAt x B j := by
  induction A generalizing B j with
  | nil => simp only [addMultiple, valuesAt_nil]; grind
  | cons a A ih => cases j <;> simp [addMultiple, ih, ← eval_head B]

theorem valuesAt_of_allZero {A : List Poly} (h : A.all Poly.isZero) (j) : valuesAt x A j = 0 := by
  induction A generalizing j with
  | nil => simp
  | cons a A ih =>
    rw [List.all_cons, Bool.and_eq_true] at h
    cases j
    · exact Poly.eval_of_isZero h.1
    · exact ih h.2 _

theorem valuesAt_of_allEqual {A B : List Poly} (h : allEqual A B) :
    valuesAt x A = valuesAt x B := by
  funext j
  have difference := valuesAt_of_allZero (x := x) h j
  rw [valuesAt_addMultiple, Poly.eval_const, Ring.intCast_neg, Ring.intCast_one] at difference
  clear h; grind

theorem valuesAt_eq_getD (A : List Poly) (j) : valuesAt x A j = (A.map (·.eval x)).getD j 0 := by
  induction A generalizing j with
  | nil => simp
  | cons a A ih =>
    cases j with
    | zero => rfl
    | succ j => exact ih j

end
