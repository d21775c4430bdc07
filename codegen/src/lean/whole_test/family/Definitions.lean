/-- The largest j ≤ `bound` for which q^j divides n. -/
def valuation (q n : Nat) : (bound : Nat) → Nat
  | 0 => 0
  | bound + 1 => if n % q = 0 then valuation q (n / q) bound + 1 else 0

/-- Whether the auxiliary prime ℓ serves M. -/
def Recurrence.serves (c : Recurrence) (M : Nat) : Bool :=
  M != c.ℓ && (M % c.ℓ) ^ ((c.ℓ - 1) / c.p) % c.ℓ != 1

/-- The verdict on M = A·p^r ± 1, by the first recurrence of the `cover` whose ℓ serves it. -/
def verdict (cover : List Recurrence) (M : Nat) (plus : Bool) : Bool :=
  (cover.find? (·.serves M)).any fun c =>
    let N := if plus then M - 1 else M + 1; let r := valuation c.p N N
    let A := N / c.p ^ r; let m := A / 2 ^ valuation 2 A (r - 1)
    if _ : M < 2 ∨ (c.ℓ * c.divisors).gcd M ≠ 1 then false else
      have : NeZero M := ⟨by omega⟩
      sideCondition c.p r M && c.finalSums r m M = c.targets.map Int.cast
