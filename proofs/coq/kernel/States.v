(* The closed forms of curves.py: states, the wave curve, the sonic state and the standing shock. *)
From Swe.kernel Require Export Basics.
From Swe.theory Require Export Behind.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* The celerity of a state's depth is the state's own. *)
Lemma celerity_ok k : 0 <= k -> formulas.celerity (k * k / g) g = k.
Proof. intro. apply sqrt_is; [assumption | field; lra]. Qed.

(* A depth and a velocity make the state that has them. *)
Lemma flow_ok A depth velocity : 0 <= c A -> depth = h A / g -> velocity = u A ->
  curves.flow depth velocity g = fl g A.
Proof. intros nonnegative -> ->. unfold curves.flow, fl, h. now rewrite celerity_ok. Qed.

(* The dry state has no velocity. *)
Lemma dry_ok : curves.dry g = fl g (St 0 0).
Proof. unfold curves.dry, fl, h. run. f_equal; lra. Qed.

(* A state is dry when its celerity is zero. *)
Lemma is_dry_ok A : 0 <= c A -> curves.is_dry (fl g A) = Z.eqb (compare (c A) 0) 0.
Proof. intro. unfold curves.is_dry. run. unfold h. now rewrite compare_depth_zero. Qed.

(* The two mirrors agree. *)
Lemma mirror_ok A : curves.mirror (fl g A) = fl g (mirror A).
Proof. reflexivity. Qed.

(* Critical flow of a given depth. *)
Lemma critical_ok k depth : 0 <= k -> depth = k * k / g -> curves.critical depth g = fl g (St k k).
Proof. intros nonnegative ->. unfold curves.critical. now rewrite celerity_ok. Qed.

(* The sonic state is critical, and has the invariant u + 2c of the 1-rarefaction. *)
Lemma sonic_ok L k : 3 * k = u L + 2 * c L -> curves.sonic (fl g L) g = fl g (St k k).
Proof.
  intro invariant. unfold curves.sonic. run.
  replace (formulas.sonic_celerity _ _) with k by (unfold formulas.sonic_celerity; lra).
  unfold fl, h, formulas.depth_of_celerity. run. f_equal; field; lra.
Qed.

(* The kernel's specific energy is E / g. *)
Lemma energy_ok A : formulas.specific_energy (h A / g) (u A) g = E A / g.
Proof. unfold formulas.specific_energy, E. field. lra. Qed.

(* At one discharge the depth gives the velocity. *)
Lemma stationary_velocity_ok A B : 0 < c B -> q B = q A ->
  formulas.stationary_velocity (h B / g) (h A / g) (u A) = u B.
Proof.
  intros wet%h_pos same. rewrite (solve_product _ _ _ _ wet same). unfold formulas.stationary_velocity.
  field. lra.
Qed.

(* The state with the discharge of A at another depth. *)
Lemma carried_ok A B : 0 < c B -> q B = q A ->
  curves.flow (h B / g) (formulas.stationary_velocity (h B / g) (h A / g) (u A)) g = fl g B.
Proof. intros. apply flow_ok; auto using stationary_velocity_ok. lra. Qed.

(* The shock's formula, also where no shock is admissible. *)
Lemma shock_drop_ok c0 k : 0 < c0 -> 0 < k ->
  formulas.shock_drop_0 (k * k / g) (c0 * c0 / g) g = shock_drop c0 k.
Proof.
  intros wet0 wet. unfold formulas.shock_drop_0, shock_drop. cbv zeta.
  assert (mean : 0 < (k * k + c0 * c0) / 2) by positive.
  pose proof (sqrt_lt_R0 _ mean) as root_positive. pose proof (sqrt_sqrt _ (Rlt_le _ _ mean)) as square.
  set (r := R_sqrt.sqrt _) in *. rewrite (sqrt_is _ (r * g / (k * c0))); [field; lra | left; positive |].
  transitivity (r * r * (g / (k * c0)) ^ 2); [rewrite square|]; field; lra.
Qed.

(* The kernel's φ is the theory's. *)
Lemma drop_ok L k : 0 < c L -> 0 <= k -> curves.drop_0 (k * k / g) (h L / g) (c L) g = phi (c L) k.
Proof.
  intros wet nonnegative. unfold curves.drop_0, h. rewrite compare_depths by lra.
  assert (fan : k <= c L -> formulas.rarefaction_drop_0 (k * k / g) (c L * c L / g) (c L) g = phi (c L) k).
  { intro. rewrite phi_fan by assumption. unfold formulas.rarefaction_drop_0. cbv zeta.
    rewrite (sqrt_is _ k); [|assumption|]; field; lra. }
  decide_signs; first [apply fan; lra | rewrite phi_shock, shock_drop_ok; lra].
Qed.

(* `conjugate` gives the state behind the standing shock. *)
Lemma conjugate_ok A J : fast A -> behind A J -> curves.conjugate (fl g A) g = fl g J.
Proof.
  intros fastA is_behind. pose proof (behind_product _ _ fastA is_behind) as product.
  destruct fastA as [wet%h_pos _], is_behind as ([wetJ _] & same_q & _). pose proof (h_pos _ wetJ) as deep.
  assert (square : u A * u A = h J * ((h A + h J) / 2) / h A).
  { rewrite <- product, (solve_product _ _ _ _ deep same_q). field. lra. }
  unfold curves.conjugate. run.
  replace (formulas.conjugate_depth _ _ _) with (h J / g); [now apply carried_ok|].
  unfold formulas.conjugate_depth. cbv zeta. rewrite square.
  rewrite (sqrt_is _ ((2 * h J + h A) / h A)); [| left; positive |]; field; lra.
Qed.
End Gravity.
