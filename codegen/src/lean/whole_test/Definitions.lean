def IsPrime (m : Nat) : Prop := 2 ≤ m ∧ ∀ k, k ∣ m → k = 1 ∨ k = m

/-- 1/k modulo m, by at most n steps of Euclid's algorithm. -/
def inverseModulo (k m : Nat) : (n : Nat) → Int
  | 0 => 0
  | n + 1 => if k ≤ 1 then 1 else (1 - m * inverseModulo (m % k) k n) / k

/-- The (−1)^j·S^(j): the coefficients of f = Π (X − x_i) after its first, from the sums S. -/
def signed (S : List R) : List R := S.mapIdx fun j s => ((-1) ^ (j + 1) : Int) * s

/-- c·A + B, and A·B modulo f. A polynomial is its d coefficients, from the highest down. -/
def linear (c : R) : List R → List R → List R
  | [], B => B
  | a :: A, B => (c * a + B.headD 0) :: linear c A B.tail
def product (f A B : List R) : List R :=
  (List.range f.length).foldl (fun C j => linear (B.getD j 0) A (linear (-C.headD 0) f C.tail)) []

/-- G_h modulo f, by a ladder on pairs G_k, G_(k+1). G_h(u + 1/u) is u^h + u^−h. -/
def chebyshevRemainder (f : List R) (h : Nat) : List R :=
  let one := List.replicate (f.length - 1) 0 ++ [1]; let x := linear (-one.headD 0) f one.tail
  Prod.fst <| (List.range (h.log2 + 1)).foldl (init := (linear 2 one [], x)) fun (a, b) j =>
    let odd := linear (-1) x (product f a b); let double c := linear (-2) one (product f c c)
    if h >>> (h.log2 - j) % 2 = 0 then (double a, odd) else (odd, double b)

/-- The sums of the G_h(x_i) from the sums S of the x_i, by traces and Newton's identities. -/
def applyG (inverse : Nat → R) (h : Nat) (S : List R) : List R :=
  let f := signed S; let y := chebyshevRemainder f h
  let f' := (1 :: f).mapIdx fun j c => ((f.length : R) - j) * c
  signed <| Prod.snd <| (List.range f.length).foldl (init := (f', [])) fun (B, g) j =>
    let C := product f B y; let c := -C.headD 0 * inverse (j + 1); (linear c f' C, g ++ [c])

/-- A sum (a, k) of the seed is a/ℓ^k. `divisors` is a multiple of all else that is divided by. -/
structure Recurrence where
  (p ℓ divisors : Nat) (seed : List (Int × Nat)) (targets : List Int)
  (program : List Line) (outputs : List Nat)

/-- The sums S_(r−1) modulo M: G_h on the seed, then r − 1 steps. -/
def Recurrence.finalSums (c : Recurrence) (r h M : Nat) [NeZero M] : List (Fin M) :=
  let inverse (k : Nat) : Fin M := Int.cast (inverseModulo k M (k + 1))
  (r - 1).repeat (step c.program c.outputs inverse) <|
    applyG inverse h (c.seed.map fun (a, k) => Int.cast a * inverse c.ℓ ^ k)

/-- Whether M has no divisor x > 1 among the x < p^r with x^(p−1) ≡ 1 modulo p^r. -/
def sideCondition (p r M : Nat) : Bool :=
  (List.range p).all fun a => let x := (r - 1).repeat (· ^ p % p ^ r) a; x ≤ 1 || M % x != 0
