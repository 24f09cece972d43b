(* The kernel's force, imbalance and summit are the theory's. *)
From Swe.kernel Require Export momentum.Naming Across.
From Swe.python.momentum Require contacts.

(* Run the tests on the law, once that is known. *)
Ltac by_law closure := destruct closure; cbn [member laws.Law_value]; run.

(* The summit of a stream whose critical depth is x lies within a factor of two of the kernel's guess. *)
Lemma summit_bracket x s r : 0 < x -> 0 < s -> 0 < r -> s * s * (s + r * r * x) = x * x * x ->
  x / (1 + r) / 2 < s < 2 * (x / (1 + r)).
Proof.
  intros deep wet steep. set (z := x / (1 + r)). assert (guess : 0 < z) by (unfold z; positive).
  replace x with (z * (1 + r)) by (unfold z; field; lra). clearbody z. set (w := r * r * _). intro cubic.
  assert (offset : 0 < w) by (unfold w; positive).
  assert (grows : forall a b, 0 < a <= b -> a * a * (a + w) <= b * b * (b + w)).
  { clear - offset. intros. apply Rmult_le_compat; nra. }
  assert (cube : 0 < z * z * z) by positive.
  split; apply Rnot_le_lt; intro outside.
  - assert (0 < z * z * z * (7 / 8 + 3 * r + 11 / 4 * r * r + 3 / 4 * r * r * r)) by positive.
    specialize (grows s (z / 2)). unfold w in *. lra.
  - assert (0 < z * z * z * (7 - 3 * r + r * r + 3 * (r * r * r))).
    { apply Rmult_lt_0_compat; [assumption|]. assert (0 < r * r * r) by positive.
      pose proof (pow2_ge_0 (r - 2)). lra. }
    specialize (grows (2 * z) s). unfold w in *. lra.
Qed.

Section Law.
Variables (g : R) (gravity : 0 < g).

(* A residual reads the law that it was given. *)
Lemma decoded_ok closure : laws.decoded (laws.encoded (member closure) g) = member closure.
Proof. unfold laws.decoded, laws.encoded. by_law closure; now decide_signs. Qed.

(* The force. *)
Lemma force_ok closure low top rise :
  laws.force (member closure) (low / g) (top / g) rise g = face closure (g * rise) low top / g.
Proof.
  unfold laws.force, laws.thrust_force, face. by_law closure; [unfold formulas.mean_depth_force; field; lra|].
  rewrite compare_length by assumption. unfold formulas.submerged_thrust, formulas.exposed_thrust.
  decide_signs; [rewrite larger_left by lra .. | rewrite larger_right by lra]; field; lra.
Qed.

(* The imbalance, which comes with three slopes. *)
Lemma imbalance_ok closure A T rise y : 0 < c A -> 0 < c T -> q T = q A -> y = q A / g ->
  exists by_low by_top by_q, laws.imbalance (member closure) (h A / g) (h T / g) y rise g =
    (imbalance closure (g * rise) A T / g, by_low, by_top, by_q).
Proof.
  intros deepA%h_pos deepT%h_pos same ->. unfold laws.imbalance, imbalance, face, M, q in *.
  rewrite (solve_product _ _ _ _ deepT same), compare_length by assumption. clear same.
  unfold formulas.mean_depth_imbalance, formulas.submerged_imbalance, formulas.exposed_imbalance. cbv zeta.
  by_law closure; [|decide_signs; [rewrite larger_left by lra .. | rewrite larger_right by lra]];
    do 3 eexists; do 3 (f_equal; try reflexivity); field; lra.
Qed.

(* `clearance` is the sign of the spare momentum. *)
Lemma law_clearance_ok closure A T rise : 0 < rise -> 0 < c A -> 0 < c T -> q T = q A ->
  contacts.clearance (member closure) (fl g A) (fl g T) rise g = compare (spare closure (g * rise) A T) 0.
Proof.
  intros rises wetA wetT same. unfold contacts.clearance. run.
  destruct (imbalance_ok closure A T rise (h A / g * u A)) as (? & ? & ? & ->); auto; [unfold q; lra|].
  rewrite compare_length, spare_up, Rmult_0_l, Rmult_0_r by positive. reflexivity.
Qed.

(* To find the depth of B, look at the states with its discharge. *)
Lemma root_is_state residual low high B : 0 < c B -> 0 < g * low -> g * low < h B < g * high ->
  (forall X, 0 < c X -> q X = q B -> g * low < h X < g * high -> signed (residual (h X / g)) (c X) (c B)) ->
  root (fun x => Some (residual x)) low high = Some (h B / g).
Proof.
  intros wet above_zero inside signs. apply root_is_depth; try assumption. intros k wet_k within.
  eexists. split; [reflexivity|]. apply (signs (at_q (q B) k)); auto using q_at_q.
Qed.

(* The state that the kernel builds from that depth and the discharge. *)
Lemma same_discharge_ok A B : 0 < c B -> q B = q A ->
  curves.flow (h B / g) (h A / g * u A / (h B / g)) g = fl g B.
Proof.
  intros wet same. pose proof (h_pos _ wet) as deep. apply flow_ok; [assumption | lra | reflexivity |].
  rewrite (solve_product _ _ _ _ deep same). field. lra.
Qed.

(* `summit` finds the deepest state in which a stream could arrive. *)
Theorem summit_ok closure A S rise : 0 < rise -> fast A -> summit_of closure (g * rise) A S ->
  laws.summit (member closure) (fl g A) rise g = Some (fl g S).
Proof.
  intros rises fastA is_summit. pose proof (fast_q_pos _ fastA) as moves. destruct fastA as [wet _].
  pose proof is_summit as (wetS & same & edge). pose proof (u_pos S ltac:(lra)) as forward.
  unfold laws.summit. destruct closure; cbn [member laws.Law_value offset] in *; run.
  2: { f_equal. apply crest_ok; auto. repeat split; auto. unfold h in edge. nra. }
  destruct (crest_exists A moves) as [C is_crest]. rewrite (crest_ok g gravity A C) by assumption. run.
  destruct is_crest as (deep%h_pos & critical & sameC).
  destruct (sqrt_spec (rise / (2 * (h C / g)))) as [steep square]; [positive|]. set (r := ops.sqrt _) in *.
  rewrite (root_is_state _ _ _ S); [run; now rewrite same_discharge_ok | assumption | positive | |].
  - replace (g * (_ / 2)) with (h C / (1 + r) / 2) by (field; lra).
    replace (g * (2 * _)) with (2 * (h C / (1 + r))) by (field; lra).
    apply summit_bracket; auto using h_pos. transitivity (q S * q S).
    + rewrite square. transitivity (h S * h S * (u S * u S)); [rewrite edge; field; lra | unfold q; ring].
    + rewrite same, <- sameC. unfold q, h. rewrite critical. ring.
  - intros X wetX sameX _. pose proof (h_pos _ wetX). unfold formulas.summit_residual_0. cbv zeta.
    replace (h A / g * u A / (h X / g)) with (u X)
      by (rewrite (solve_product (h X) (h A) (u X) (u A)) by (unfold q in *; lra); field; lra).
    replace (g * _) with (h X + g * rise / 2) by (field; lra). unfold signed.
    destruct (summit_order _ _ _ _ X moves is_summit) as [| [-> |]]; cbn [offset] in *; lra.
Qed.
End Law.
