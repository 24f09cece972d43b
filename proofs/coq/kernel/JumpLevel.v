(* `standing_jump` finds the two sides of a jump on the step, and its level. *)
From Swe.kernel Require Export Across.

(* The depth before a jump of strength t, in critical depths, lies between 1 / (t + 1) and 1. *)
Lemma jump_foot_facts t : 0 < t -> let foot := formulas.jump_foot t in
  0 < foot < 1 /\ 1 <= foot * (t + 1) /\ foot * foot * foot = 2 / ((t + 1) * (t + 2)).
Proof.
  intro strong. destruct (cbrt_spec (2 / ((t + 1) * (t + 2)))) as [above_zero cube]; [positive|].
  change (cbrt _) with (formulas.jump_foot t) in *. set (foot := formulas.jump_foot t) in *. cbv zeta.
  assert (scaled : foot * foot * foot * ((t + 1) * (t + 2)) = 2) by (rewrite cube; field; lra).
  repeat split; auto.
  - apply Rnot_le_lt; intro. assert (1 <= foot * foot * foot) by (assert (1 <= foot * foot); nra).
    revert scaled; generalize dependent (foot * foot * foot); intros; nra.
  - apply Rnot_lt_le; intro small. pose proof (cube_lt (foot * (t + 1)) 1 ltac:(nra)) as less.
    apply (Rmult_lt_compat_r (t + 2)) in less; [|lra].
    replace (_ * _ * _ * (t + 2)) with (foot * foot * foot * ((t + 1) * (t + 2)) * (t + 1) ^ 2) in less
      by ring.
    rewrite scaled in less. clear - less strong; nra.
Qed.

(* The head that the jump loses, in critical depths. *)
Lemma jump_loss_eq t : 0 < t -> formulas.jump_loss_0 t = t * t * t * formulas.jump_foot t / (4 * (t + 1)).
Proof. intro. unfold formulas.jump_loss_0, formulas.jump_foot. cbv zeta. field. lra. Qed.

(* A stronger jump loses more: the cube of the loss is a product of increasing factors. *)
Lemma jump_loss_increasing s t : 0 < s < t -> formulas.jump_loss_0 s < formulas.jump_loss_0 t.
Proof.
  assert (cubed : forall x, 0 < x -> 0 < formulas.jump_loss_0 x /\
    formulas.jump_loss_0 x * formulas.jump_loss_0 x * formulas.jump_loss_0 x =
    (x * x / (x + 1)) ^ 4 * (x / (x + 2)) / 32).
  { intros x ?. rewrite jump_loss_eq by assumption. destruct (jump_foot_facts x) as ([? _] & _ & cube); auto.
    split; [positive|]. set (foot := formulas.jump_foot x) in *.
    transitivity ((x ^ 3 / (4 * (x + 1))) ^ 3 * (foot * foot * foot)); [|rewrite cube]; field; lra. }
  intro order. destruct (cubed s) as [? weak], (cubed t) as [? strong]; try lra.
  assert (quotients : forall a b x y, 0 < x -> 0 < y -> a * y < b * x -> a / x < b / y).
  { intros. apply Rmult_lt_reg_r with (x * y); [positive | field_simplify; lra]. }
  assert ((s * s / (s + 1)) ^ 4 * (s / (s + 2)) < (t * t / (t + 1)) ^ 4 * (t / (t + 2))).
  { assert (0 < (t - s) * (s * t + s + t)) by positive.
    assert (0 < s * s / (s + 1) < t * t / (t + 1)) by (split; [positive | apply quotients; lra]).
    assert (0 < s / (s + 2) < t / (t + 2)) by (split; [positive | apply quotients; lra]).
    apply Rle_lt_trans with ((t * t / (t + 1)) ^ 4 * (s / (s + 2))).
    - apply Rmult_le_compat_r; [|apply pow_incr]; lra.
    - apply Rmult_lt_compat_l; [apply pow_lt|]; lra. }
  pose proof (cube_lt (formulas.jump_loss_0 t) (formulas.jump_loss_0 s)).
  destruct (Rtotal_order (formulas.jump_loss_0 s) (formulas.jump_loss_0 t)) as [? | [same | ?]];
    [| rewrite same in weak |]; lra.
Qed.

(* The bracket holds the strength. Its first term is enough for a weak jump, its second for a strong one. *)
Lemma jump_bracket t : 0 < t -> let loss := formulas.jump_loss_0 t in
  0 < cbrt loss < t /\ t < 3 * cbrt loss + 12 * loss.
Proof.
  intros strong loss. destruct (jump_foot_facts t strong) as (small & large & _).
  set (foot := _ t) in small, large.
  assert (cube : 0 < t * t * t) by positive.
  assert (scaled : loss * (4 * (t + 1)) = t * t * t * foot).
  { unfold loss, foot. rewrite jump_loss_eq by assumption. field. lra. }
  clearbody loss foot.
  assert (bounds : 0 < loss < t * t * t /\ t * t * t <= loss * (4 * (t + 1) * (t + 1))).
  { rewrite <- Rmult_assoc, scaled. revert cube scaled; generalize (t * t * t); intros. repeat split; nra. }
  destruct (cbrt_spec loss) as [? root_cubed]; [lra|]. set (weak := cbrt loss) in *.
  clear scaled small large. split.
  - split; auto. apply Rnot_le_lt; intros [? | ->]; [pose proof (cube_lt t weak)|]; lra.
  - destruct (Rle_lt_dec t (3 / 2)).
    + assert (factor : 4 * (t + 1) * (t + 1) <= 25) by (clear bounds root_cubed; nra).
      apply (Rmult_le_compat_l loss) in factor; [|lra]. pose proof (cube_lt (3 * weak) t); lra.
    + assert (factor : 4 * (t + 1) * (t + 1) <= 12 * (t * t)) by (clear bounds root_cubed; nra).
      apply (Rmult_le_compat_l loss) in factor; [|lra].
      assert (t <= 12 * loss) by (apply Rmult_le_reg_r with (t * t); [positive | lra]). lra.
Qed.

(* So the root is the strength that loses that head. *)
Lemma jump_root t : 0 < t -> let loss := formulas.jump_loss_0 t in
  root (fun x => Some (stationary.jump_residual_0 x loss)) (cbrt loss) (3 * cbrt loss + 12 * loss) = Some t.
Proof.
  intros strong loss. destruct (jump_bracket t strong). unfold loss. apply root_is; try lra.
  intros x inside. eexists; split; [reflexivity|]. unfold stationary.jump_residual_0, signed. cbv zeta.
  pose proof (jump_loss_increasing x t); pose proof (jump_loss_increasing t x).
  destruct (Rtotal_order x t) as [? | [-> | ?]]; lra.
Qed.

(* A standing shock has the depth and the loss that its strength gives. *)
Lemma jump_by_strength X Y C : shock 0 X Y -> crest_of X C -> let t := h Y / h X - 1 in
  0 < t /\ formulas.jump_foot t = h X / h C /\ formulas.jump_loss_0 t = (E X - E Y) / h C.
Proof.
  intros is_shock (deepC%h_pos & critical & qC) t. destruct (shock_deepens _ _ _ is_shock) as [order _].
  destruct (shock_behind _ _ is_shock) as (toY & ? & _). pose proof toY as (_ & qY & _).
  assert (depths : 0 < h X < h Y) by (split; [apply h_pos | apply h_lt]; lra).
  assert (square : q X * q X = h X * h Y * ((h X + h Y) / 2)).
  { rewrite <- (behind_product X Y), <- qY at 1 by (auto; unfold fast; lra). unfold q. ring. }
  assert (cube : h C * h C * h C = q X * q X) by (rewrite <- qC; unfold q, h; rewrite critical; ring).
  assert (strong : 0 < t) by (replace t with ((h Y - h X) / h X) by (unfold t; field; lra); positive).
  assert (foot : formulas.jump_foot t = h X / h C).
  { apply cbrt_is; [left; positive|]. transitivity (h X ^ 3 / (h C * h C * h C)); [|field; lra].
    rewrite cube, square. unfold t. field. lra. }
  repeat split; auto. rewrite jump_loss_eq, foot by assumption.
  replace (E X - E Y) with (h X - h Y + q X * q X / (2 * h X ^ 2) - q Y * q Y / (2 * h Y ^ 2))
    by (unfold E, q; field; lra).
  rewrite qY, square. unfold t. field. lra.
Qed.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* The kernel finds the jump that the theory has. *)
Theorem standing_jump_ok height X Y rise A B : jumps_at (g * height) X Y (g * rise) A B ->
  stationary.standing_jump (fl g A) (fl g B) rise g = Some (fl g X, fl g Y, height).
Proof.
  intros (_ & (fastA & _ & qX & headX) & is_shock & (_ & _ & _ & headB)).
  destruct (crest_exists A (fast_q_pos _ fastA)) as [C is_crest]. pose proof is_crest as (deepC%h_pos & _).
  destruct (jump_by_strength X Y C is_shock) as (strong & foot & loss);
    [unfold crest_of in *; now rewrite <- qX|].
  destruct fastA as [wetA _], is_shock as (wetX & wetY & qY & _). pose proof (h_pos X wetX).
  unfold stationary.standing_jump. run. rewrite !energy_ok, (critical_depth_ok g gravity A C) by assumption.
  replace (_ / (h C / g)) with (formulas.jump_loss_0 (h Y / h X - 1))
    by (rewrite loss, headX, headB; field; lra).
  cbv zeta. rewrite jump_root by assumption. run. rewrite foot.
  replace (h C / g * (h X / h C)) with (h X / g) by (field; lra).
  replace (h X / g * _) with (h Y / g) by (field; lra).
  rewrite !carried_ok, stationary_rise_ok, headX by lra. do 2 f_equal. field. lra.
Qed.
End Gravity.
