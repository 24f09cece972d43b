(* Wall depths, and the states that a 2-wave can join to the right state. *)
From Swe.kernel Require Export States.
From Swe.python Require crossings.
From Swe.theory Require Export Tailwater.

(* V is wet, and lies on the backward 2-curve through Rt. *)
Definition on_right Rt V := 0 < c Rt /\ 0 < c V /\ u V = u Rt + phi (c Rt) (c V).

(* Along a shock curve the velocity changes at least as fast as the celerity. *)
Lemma shock_drop_steep c0 x y : 0 < c0 <= x -> x <= y -> y - x <= shock_drop c0 y - shock_drop c0 x.
Proof.
  intros wet order. set (r k := R_sqrt.sqrt ((k * k + c0 * c0) / 2) / c0).
  assert (factors : forall k, 0 < k -> shock_drop c0 k = (k - c0 * c0 / k) * r k).
  { intros. unfold shock_drop, r. field. lra. }
  assert (r_grows : forall a b, 0 < a <= b -> r a <= r b).
  { intros. apply Rmult_le_compat_r; [left; apply Rinv_0_lt_compat; lra | apply sqrt_le_1_alt; nra]. }
  assert (r_starts : r c0 = 1).
  { unfold r. replace (_ / 2) with (c0 * c0) by lra. rewrite sqrt_square; [field|]; lra. }
  assert (quotients : c0 * c0 / y <= c0 * c0 / x <= c0).
  { split; [|replace c0 with (c0 * c0 / c0) at 3 by (field; lra)];
    (apply Rmult_le_compat_l; [nra | apply Rinv_le_contravar; lra]). }
  assert (1 <= r x <= r y) by (rewrite <- r_starts; split; apply r_grows; lra).
  rewrite !factors by lra. clear factors r_grows r_starts. nra.
Qed.

(* The same holds along the whole wave curve. *)
Lemma phi_steep c0 x y : 0 < c0 -> x <= y -> y - x <= phi c0 y - phi c0 x.
Proof.
  intros wet order. destruct (Rle_lt_dec y c0); [rewrite !phi_fan; lra|].
  destruct (Rle_lt_dec c0 x); [rewrite !phi_shock by lra; apply shock_drop_steep; lra|].
  rewrite (phi_fan c0 x) by lra. pose proof (phi_large c0 y). lra.
Qed.

(* Where the curve flows to the right, deeper is faster, and so carries more and has more energy. *)
Lemma on_right_mono Rt V W :
  on_right Rt V -> on_right Rt W -> 0 < u V -> c V < c W -> q V < q W /\ E V < E W.
Proof.
  intros (wet & wetV & onV) (_ & _ & onW) moves deeper. pose proof (phi_lt _ _ _ wet deeper).
  assert (0 < h V < h W /\ u V < u W) as [depths speeds] by (unfold h; split; nra).
  unfold q, E. clear - moves depths speeds. split; nra.
Qed.

(* The right side's wall state is where its curve is at rest. *)
Lemma wall_on_right Rt w : wall (mirror Rt) w -> 0 < w -> 0 < c Rt /\ u Rt + phi (c Rt) w = 0.
Proof. intros cases%wall_cases wet. cbn in cases. lra. Qed.

(* The curve takes every positive discharge. *)
Lemma on_right_exists Rt w y : wall (mirror Rt) w -> 0 < w -> 0 < y -> exists V, on_right Rt V /\ q V = y.
Proof.
  intros is_wall wet_wall moves. destruct (wall_on_right _ _ is_wall wet_wall) as [wet rests].
  destruct (zero_between (fun k => k * k * (u Rt + phi (c Rt) k) - y) w (w + 1 + y)) as (k & within & zero).
  - intros. continuous.
  - lra.
  - pose proof (phi_steep (c Rt) w (w + 1 + y) wet) as steep. rewrite rests.
    assert (1 <= (w + 1 + y) * (w + 1 + y)) by nra. nra.
  - exists (St k (u Rt + phi (c Rt) k)). unfold on_right, q, h. cbn. lra.
Qed.

(* If the right side leaves a wall dry, it draws away any flow that is not supercritical. *)
Lemma drawn_away Rt V : slow V -> (0 < c Rt -> 2 * c Rt <= u Rt) -> excess Rt V < 0.
Proof.
  intros [wetV slowV] leaves. pose proof (excess_cases Rt V).
  pose proof (phi_fan (c Rt) (c V)). pose proof (phi_large (c Rt) (c V)). lra.
Qed.

(* The same, in terms of the wall depth. *)
Lemma dry_wall Rt w V : wall (mirror Rt) w -> slow V -> w = 0 -> excess Rt V < 0.
Proof. intros cases%wall_cases slowV dry. apply drawn_away; [assumption|]. cbn in cases. lra. Qed.

(* Subcritical flow that the right side accepts is on its curve, and that side wets a wall. *)
Lemma accepted_on_right Rt w V : wall (mirror Rt) w -> flat pos V Rt -> slow V -> u V < c V ->
  on_right Rt V /\ 0 < w.
Proof.
  intros is_wall accepted slowV subcritical. pose proof (dry_wall _ _ _ is_wall slowV).
  pose proof (excess_cases Rt V). destruct is_wall as [nonnegative _], (slowV) as [wet _].
  destruct (proj1 (slow_accepted Rt V (accepted_proper _ _ accepted wet) slowV) accepted).
  unfold on_right. lra.
Qed.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* `outruns` is the sign of the excess. *)
Lemma outruns_ok V Rt : slow V -> proper Rt -> curves.outruns (fl g V) (fl g Rt) g = compare (excess Rt V) 0.
Proof.
  intros slowV is_proper. pose proof (drawn_away Rt V slowV) as drawn. destruct slowV as [wetV _].
  pose proof (excess_cases Rt V). unfold curves.outruns. run. destruct is_proper as [wet | ->].
  - unfold h at 1. rewrite drop_ok by lra. now decide_signs.
  - cbn [c u] in *. now decide_signs.
Qed.

(* The shock's formula has the sign of k − c0 below the curve's start too. *)
Lemma wall_residual_sign c0 w k : 0 < c0 < w -> 0 < k -> signed (shock_drop c0 k - phi c0 w) k w.
Proof.
  intros stopped wet. pose proof (phi_large c0 w stopped). unfold signed. destruct (Rle_lt_dec c0 k).
  - rewrite <- phi_shock by assumption. pose proof (phi_order c0 k w). lra.
  - assert (0 < - shock_drop c0 k); [|lra].
    replace (- _) with ((c0 - k) * (c0 + k) * R_sqrt.sqrt ((k * k + c0 * c0) / 2) / (k * c0))
      by (unfold shock_drop; field; lra).
    assert (0 < R_sqrt.sqrt ((k * k + c0 * c0) / 2)) by (apply sqrt_lt_R0; positive). positive.
Qed.

(* A bore against a wall is below the top of its bracket. *)
Lemma wall_bound c0 w : 0 < c0 < w -> w * w < 2 * c0 * (c0 + phi c0 w).
Proof.
  intro stopped. rewrite phi_shock by lra. unfold shock_drop.
  assert (large : w < 2 * R_sqrt.sqrt ((w * w + c0 * c0) / 2)).
  { pose proof (sqrt_pos ((w * w + c0 * c0) / 2)). pose proof (sqrt_sqrt ((w * w + c0 * c0) / 2)). nra. }
  set (r := R_sqrt.sqrt _) in *. apply Rminus_gt_0_lt.
  replace (_ - _) with (c0 * c0 + (w - c0) * (w + c0) * (2 * r - w) / w) by (field; lra). positive.
Qed.

(* `wall_depth` is the depth at a wall. *)
Theorem wall_depth_ok L w : proper L -> wall L w -> curves.wall_depth (fl g L) g = Some (w * w / g).
Proof.
  intros is_proper cases%wall_cases. unfold curves.wall_depth. run.
  destruct is_proper as [wet | ->];
    [|unfold h; cbn [c u] in *; decide_signs; replace w with 0; (easy || lra)].
  pose proof (phi_fan (c L) w) as fan. pose proof (phi_large (c L) w) as bore. decide_signs.
  - f_equal. replace w with (c L + u L / 2) by lra.
    unfold formulas.depth_of_celerity, formulas.front_speed. field. lra.
  - f_equal. replace w with 0; lra.
  - f_equal. replace w with 0; lra.
  - replace w with (c L); (easy || lra).
  - assert (c L < w /\ phi (c L) w = u L) as [deeper stops] by lra. pose proof (wall_bound (c L) w) as bound.
    rewrite stops in bound. clear cases fan bore. unfold h. apply root_is_depth; [lra | lra | positive | |].
    + split; [replace (g * _) with (c L * c L / 2) | replace (g * _) with (2 * c L * (c L + u L))];
        try field; nra.
    + intros k wet_k _. eexists. split; [reflexivity|]. unfold curves.wall_residual_0.
      rewrite shock_drop_ok, <- stops by lra. apply wall_residual_sign; lra.
Qed.

(* Flow to the right on the curve is deeper than at the wall, and below the top of its bracket. *)
Lemma carrying_bounds Rt w V : wall (mirror Rt) w -> 0 < w -> on_right Rt V -> 0 < u V ->
  w < c V /\ h V < 2 * (w * w + q V / w).
Proof.
  intros is_wall wet_wall (wet & wetV & on_curve) moves.
  destruct (wall_on_right _ _ is_wall wet_wall) as [_ rests].
  assert (deeper : w < c V) by (pose proof (phi_order (c Rt) w (c V)); lra). split; [assumption|].
  assert (steep : 0 <= u V - (c V - w)) by (pose proof (phi_steep (c Rt) w (c V)); lra).
  apply Rminus_gt_0_lt. unfold q, h. replace (_ - _) with
    ((w * w * w + (c V - w) * (c V - w) * (2 * c V + w)) / w + 2 * (c V * c V) * (u V - (c V - w)) / w)
    by (field; lra).
  apply Rplus_lt_le_0_compat; [positive|]. apply Rmult_le_pos; [nra | left; now apply Rinv_0_lt_compat].
Qed.

(* `depth_carrying` finds the state on the curve that has a given discharge. *)
Theorem depth_carrying_ok Rt w V : wall (mirror Rt) w -> 0 < w -> on_right Rt V -> 0 < q V ->
  curves.depth_carrying (q V / g) (h Rt / g) (u Rt) (c Rt) (w * w / g) g = Some (h V / g).
Proof.
  intros is_wall wet_wall on_curve moves. pose proof (u_pos _ moves) as forward.
  destruct (carrying_bounds _ _ _ is_wall wet_wall on_curve forward) as [deeper bound].
  destruct on_curve as (wet & wetV & on_curve). assert (0 < q V / g) by positive.
  unfold curves.depth_carrying. rewrite celerity_ok by lra. decide_signs.
  apply root_is_depth; [lra | lra | positive | |].
  - split; [replace (g * _) with (w * w / 2) | replace (g * _) with (2 * (w * w + q V / w))];
      try field; (assumption || nra).
  - intros k wet_k _. eexists. split; [reflexivity|]. unfold curves.carrying_residual_0.
    rewrite drop_ok by lra.
    replace (q V / g / _) with (u (at_q (q V) k)) by (cbn; field; lra).
    pose proof (q_at_q (q V) k wet_k) as same. pose proof (u_pos (at_q (q V) k)) as forward_k.
    pose proof (shallower V (at_q (q V) k)) as slower. pose proof (shallower (at_q (q V) k) V) as faster.
    change (c (at_q _ k)) with k in *. unfold signed.
    destruct (phi_order (c Rt) k (c V) wet) as [| [[-> _] |]]; [lra | rewrite at_q_eq; lra | lra].
Qed.

(* `carrying` is the subcritical tailwater. *)
Lemma carrying_ok Rt w V discharge : wall (mirror Rt) w -> flat pos V Rt -> slow V -> u V < c V -> 0 < q V ->
  discharge = q V / g -> crossings.carrying discharge (fl g Rt) (w * w / g) g = Some (fl g V).
Proof.
  intros is_wall accepted slowV subcritical moves ->.
  destruct (accepted_on_right _ _ _ is_wall accepted slowV subcritical) as [on_curve wet_wall].
  unfold crossings.carrying. run. rewrite depth_carrying_ok by assumption. run. f_equal.
  destruct slowV as [wet _]. pose proof (h_pos _ wet).
  apply flow_ok; [lra | lra | easy | unfold q; field; lra].
Qed.
End Gravity.
