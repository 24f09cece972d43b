(* The shock curve: a stronger shock is slower, and leaves slower water behind it. *)
From Swe.theory Require Export Discharge.

(* A 1-shock, perhaps of zero strength, solved for the speed at which water leaves it. *)
Definition hugoniot s A B :=
  0 < c A <= c B /\ 0 < u B - s /\
  h A * (u A - s) = h B * (u B - s) /\ 2 * h B * (u B - s) ^ 2 = h A * (h A + h B).

(* A shock of zero strength moves at the eigenvalue. *)
Lemma hugoniot_self A : 0 < c A -> hugoniot (u A - c A) A A.
Proof. unfold hugoniot, h; intros; repeat split; lra. Qed.

(* Water crosses a shock from the shallow side to the deep one. *)
Lemma shock_deepens s A B : shock s A B -> c A < c B /\ s < u B.
Proof.
  intros (wetA & wetB & mass & _ & lax). pose proof (h_pos B wetB) as depthB.
  assert (flux : q (St (c A) (u A - s)) = q (St (c B) (u B - s))) by (unfold q, h in *; simpl; lra).
  assert (leaves : 0 < u B - s).
  { apply (u_pos (St (c B) (u B - s))). rewrite <- flux. apply q_pos; simpl; lra. }
  split; [|lra]. destruct (by_depth (St (c A) _) _ wetA flux) as [less | [same | more]]; auto.
  - injection same; lra.
  - pose proof (deeper (St (c B) (u B - s)) (St (c A) (u A - s))); simpl in *; lra.
Qed.

(* Every shock has the solved form. *)
Lemma shock_hugoniot s A B : shock s A B -> hugoniot s A B.
Proof.
  intro is_shock. destruct (shock_deepens _ _ _ is_shock) as [order leaves].
  destruct is_shock as (wetA & wetB & mass & momentum & _).
  assert (depths : 0 < h A < h B) by (split; [apply h_pos | apply h_lt]; lra). unfold M, q in *.
  assert (flux : h A * (u A - s) = h B * (u B - s)) by lra.
  assert (balance : 2 * h A * (u A - s) ^ 2 + h A * h A - 2 * h B * (u B - s) ^ 2 - h B * h B = 0).
  { apply (f_equal (Rmult s)) in mass; lra. }
  repeat split; try lra.
  apply Rminus_diag_uniq, Rmult_eq_reg_l with ((h B - h A) / h A).
  - rewrite Rmult_0_r, <- balance, (solve_product _ _ _ _ (proj1 depths) flux). field; lra.
  - apply Rgt_not_eq, Rdiv_lt_0_compat; lra.
Qed.

Section TwoShocks.
(* Two shocks lead from depth a to depths x < y. Water enters them at w and w', and leaves at v and v'. *)
Variables a x y v w v' w' : R.
Hypotheses (weaker : 0 < a <= x) (stronger : x < y) (leaves : 0 < v) (leaves' : 0 < v').
Hypotheses (mass : a * w = x * v) (mass' : a * w' = y * v').
Hypotheses (momentum : 2 * x * v ^ 2 = a * (a + x)) (momentum' : 2 * y * v' ^ 2 = a * (a + y)).

(* Water leaves the stronger one more slowly, but not by much. *)
Lemma leaving_speeds : v' < v /\ v ^ 2 - v' ^ 2 <= (y - x) / 2.
Proof.
  assert (gap : 2 * (x * y) * (v ^ 2 - v' ^ 2) = a * a * (y - x)).
  { apply (f_equal (Rmult y)) in momentum; apply (f_equal (Rmult x)) in momentum'; lra. }
  assert (sizes : 0 < a * a <= x * y) by (clear - weaker stronger; nra).
  assert (bounds : 0 < v ^ 2 - v' ^ 2 <= (y - x) / 2).
  { revert gap sizes; generalize (x * y) (a * a) (v ^ 2 - v' ^ 2); clear - stronger; split; nra. }
  split; [clear - bounds leaves leaves'; nra | lra].
Qed.

(* It enters the stronger one faster. The second bound is what orders the energies. *)
Lemma entering_speeds : w < w' /\ (v + v') * (w' - w + v - v') <= 2 * (y - x).
Proof.
  destruct leaving_speeds as [slower squares].
  apply (f_equal (Rmult v)) in mass as mass_v, mass' as mass'_v.
  apply (f_equal (Rmult v')) in mass as mass_v', mass' as mass'_v'.
  assert (mean : 2 * (v * w) = a + x) by (apply Rmult_eq_reg_l with a; lra).
  assert (mean' : 2 * (v' * w') = a + y) by (apply Rmult_eq_reg_l with a; lra).
  assert (enters : 0 < w) by (clear - mean leaves weaker; nra).
  assert (square : v ^ 2 <= a) by (revert momentum; generalize (v ^ 2); clear - weaker; intros; nra).
  assert (product : v * v' <= a) by (clear - square slower leaves; nra).
  assert (cross : a * (v * w' - v' * w) = v * v' * (y - x)) by lra.
  assert (bound : v * w' - v' * w <= y - x).
  { revert cross product; generalize (v * w' - v' * w) (v * v'); clear - weaker stronger; intros; nra. }
  split; [clear - mean mean' slower leaves' enters stronger; nra | lra].
Qed.
End TwoShocks.

(* Along the shock curve s and u fall. Once the shock runs backwards, q falls and E rises. *)
Lemma hugoniot_mono s t L A B : hugoniot s L A -> hugoniot t L B -> c A < c B ->
  t < s /\ u B < u A /\ (s <= 0 -> q B < q A /\ E A < E B).
Proof.
  intros (weak & leaves & mass & momentum) (_ & leaves' & mass' & momentum') order.
  assert (weaker : 0 < h L <= h A) by (split; [apply h_pos | apply h_le]; lra).
  assert (stronger : h A < h B) by (apply h_lt; lra).
  destruct (leaving_speeds (h L) (h A) (h B) (u A - s) (u B - t)) as [slower _]; auto.
  destruct (entering_speeds (h L) (h A) (h B) (u A - s) (u L - s) (u B - t) (u L - t)) as [faster bound];
    auto.
  assert (speeds : t < s) by lra. assert (velocities : u B < u A) by lra.
  do 2 (split; auto). intro backwards. unfold q, E. split.
  - clear - mass mass' speeds backwards weaker stronger; nra.
  - clear - bound speeds backwards velocities; nra.
Qed.

(* The depth behind a shock decides its speed and the state there. *)
Lemma hugoniot_unique s t L A B : hugoniot s L A -> hugoniot t L B -> c A = c B -> s = t /\ A = B.
Proof.
  intros (weak & leaves & mass & momentum) (_ & leaves' & mass' & momentum') same_c.
  assert (depthL : 0 < h L) by (apply h_pos; lra). assert (depthA : 0 < h A) by (apply h_pos; lra).
  replace (h B) with (h A) in * by (unfold h; congruence).
  assert (squares : (u A - s) ^ 2 = (u B - t) ^ 2) by (apply Rmult_eq_reg_l with (2 * h A); lra).
  assert (same_exit : u A - s = u B - t) by (clear - squares leaves leaves'; nra).
  rewrite same_exit in mass. assert (s = t) by (clear - mass mass' depthL; nra).
  split; [|apply water_eq]; lra.
Qed.

(* Of two shocks from one state, the stronger is the slower. *)
Lemma shock_order s t L A B : shock s L A -> shock t L B ->
  c A < c B /\ t < s \/ A = B /\ s = t \/ c B < c A /\ s < t.
Proof.
  intros toA%shock_hugoniot toB%shock_hugoniot.
  destruct (Rtotal_order (c A) (c B)) as [less | [same | more]].
  - pose proof (hugoniot_mono _ _ _ _ _ toA toB less); lra.
  - pose proof (hugoniot_unique _ _ _ _ _ toA toB same); tauto.
  - pose proof (hugoniot_mono _ _ _ _ _ toB toA more); lra.
Qed.

(* The speed of the 1-shock from A to celerity k. *)
Definition shock_speed A k := u A - k * sqrt ((k * k + c A * c A) / 2) / c A.

(* The loss of velocity in it. *)
Definition shock_drop c0 k := (k * k - c0 * c0) * sqrt ((k * k + c0 * c0) / 2) / (k * c0).

(* These formulas give a shock to every greater depth. *)
Lemma shock_exists A k : 0 < c A < k ->
  shock (shock_speed A k) A (St k (u A - shock_drop (c A) k)) /\ k - c A < shock_drop (c A) k.
Proof.
  intros order. unfold shock_speed, shock_drop.
  assert (square : sqrt ((k * k + c A * c A) / 2) ^ 2 = (k * k + c A * c A) / 2) by (apply pow2_sqrt; nra).
  revert square; generalize (sqrt_pos ((k * k + c A * c A) / 2)).
  generalize (sqrt ((k * k + c A * c A) / 2)); intros r root_pos square.
  assert (between : c A < r < k) by (split; nra).
  unfold shock, M, q, h; simpl. repeat split; try lra; try apply Rminus_gt_0_lt.
  - field; lra.
  - apply Rminus_diag_uniq. transitivity ((k * k - c A * c A) * (r ^ 2 - (k * k + c A * c A) / 2)).
    + field; lra.
    + rewrite square; ring.
  - replace (_ - _) with ((k * k - c A * r) / k) by (field; lra). apply Rdiv_lt_0_compat; nra.
  - replace (_ - _) with ((k * r - c A * c A) / c A) by (field; lra). apply Rdiv_lt_0_compat; nra.
  - replace (_ - _) with ((k - c A) * (k * (r - c A) + c A * r) / (k * c A)) by (field; lra).
    clear square. apply Rdiv_lt_0_compat; [apply Rmult_lt_0_compat|]; nra.
Qed.

(* So every shock has that speed. *)
Lemma shock_speed_eq s A B : shock s A B -> s = shock_speed A (c B).
Proof.
  intro is_shock. destruct (shock_deepens _ _ _ is_shock) as [order _].
  destruct (shock_exists A (c B)) as [formula _]; [split; [apply is_shock | auto]|].
  destruct (shock_order _ _ _ _ _ is_shock formula) as [? | [[_ ?] | ?]]; simpl in *; lra.
Qed.
