(* No divisor is zero and no radicand is negative in the formulas, the wave curves or the contact.
   `defined.f` is that condition for the kernel's f, and is generated with it. *)
From Swe.kernel Require Export Basics.
From Swe.python Require defined.
From Swe.python.energy Require stationary.

(* A wet state; one that flows to the right; and one that is wet or leaves a wall on its left dry. *)
Notation is_wet F := (0 < curves.Flow_h F /\ 0 < curves.Flow_c F).
Notation moving F := (0 < curves.Flow_h F /\ 0 < curves.Flow_u F).
Notation wet_or_leaving F := (is_wet F \/ 2 * curves.Flow_c F <= curves.Flow_u F).

(* The square root of a positive number is positive. *)
Lemma sqrt_positive x : 0 < x -> 0 < ops.sqrt x.
Proof. apply sqrt_spec. Qed.

(* So is its cube root. *)
Lemma cbrt_positive x : 0 < x -> 0 < cbrt x.
Proof. apply cbrt_spec. Qed.

(* So is a root that was found. *)
Lemma root_positive residual low high x : root residual low high = Some x -> 0 < x.
Proof. intros (? & ? & _)%(proj2_sig (some_root _ _ _)). lra. Qed.

(* The sign of a term that is built from positive parts. *)
Ltac plain_sign := solve [repeat first
  [ assumption | apply sqrt_positive | apply cbrt_positive | lra | apply Rdiv_lt_0_compat
  | apply Rmult_lt_0_compat | apply Rplus_lt_0_compat ]].
Ltac leaf := lazymatch goal with
  | |- _ <> 0 => apply Rgt_not_eq, Rlt_gt; plain_sign
  | |- 0 < _ => plain_sign
  | |- 0 <= _ => first [lra | left; plain_sign | apply Rmult_le_pos; lra]
  | |- _ => lra
  end.
Create HintDb defined discriminated.
#[export] Hint Extern 1 (_ < _) => leaf : defined.
#[export] Hint Extern 1 (_ <= _) => leaf : defined.
#[export] Hint Extern 0 (_ /\ _) => lra : defined.
#[export] Hint Extern 0 (_ \/ _) => lra : defined.

(* Walk every path of a condition, and into each call that no hint settles. `learn` draws what follows from
   a result that was found on the way. *)
Ltac walk_with learn := run; repeat (lazymatch goal with
  | |- True => exact I
  | |- _ /\ _ => split
  | |- _ <> _ => first [decide_sign | leaf]
  | |- _ < _ => first [decide_sign | leaf]
  | |- _ <= _ => first [decide_sign | leaf]
  | |- forall _, _ => intro
  | |- match ?head with _ => _ end => lazymatch head with
      | context [compare ?x ?y] => destruct (compare_cases x y); try (exfalso; lra)
      | context [if ?test then _ else _] => destruct test eqn:?
      | root _ _ _ => let found := fresh in destruct head eqn:found; [apply root_positive in found|]
      | _ => let found := fresh in destruct head eqn:found; try learn found
      end
  | |- _ => first [solve [auto with defined nocore] | decide_sign | red]
  end; run).
Ltac walk := walk_with ltac:(fun _ => idtac).

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* The wave curve, between wet states. *)
Lemma drop_defined x x0 c0 : 0 < x -> 0 < x0 -> 0 < c0 -> defined.drop_0 x x0 c0 g.
Proof. walk. Qed.
Hint Resolve drop_defined : defined.

(* `outruns` looks at the curve only if the right side is wet. *)
Lemma outruns_defined F right : 0 < curves.Flow_h F -> wet_or_leaving right -> defined.outruns F right g.
Proof. walk. Qed.

(* A standing shock leaves the water moving. *)
Lemma conjugate_moving F : moving F -> moving (curves.conjugate F g).
Proof. cbn. unfold formulas.stationary_velocity, formulas.conjugate_depth. walk. Qed.

(* So does the crest. *)
Lemma crest_moving F : moving F -> moving (stationary.crest F g).
Proof. cbn. unfold formulas.celerity, formulas.critical_depth. walk. Qed.

(* The standing shock of moving water. *)
Lemma conjugate_defined F : moving F -> defined.conjugate F g.
Proof. intros forward. pose proof (conjugate_moving F forward) as [deep _]. cbn in deep. walk. Qed.

(* Its crest. *)
Lemma crest_defined F : moving F -> defined.crest F g.
Proof. intros forward. pose proof (crest_moving F forward) as [deep _]. cbn in deep. walk. Qed.

(* The room that it has. *)
Lemma clearance_defined F rise : moving F -> defined.clearance F rise g.
Proof. walk. Qed.

(* That room is never negative. *)
Lemma headroom_sign F : moving F -> 0 <= formulas.headroom (curves.Flow_h F) (curves.Flow_u F) g.
Proof.
  intro forward. unfold formulas.headroom. cbv zeta. set (power := cbrt _).
  assert (0 < power) by (unfold power; plain_sign). set (excess := (_ - 1) / _).
  assert (0 <= excess * excess * curves.Flow_h F) by (apply Rmult_le_pos; [nra | lra]). nra.
Qed.

(* A contact up a rise for which there is room. *)
Lemma across_defined F rise fast : moving F ->
  rise < formulas.headroom (curves.Flow_h F) (curves.Flow_u F) g -> defined.across F rise fast g.
Proof.
  intros forward room. pose proof (crest_moving F forward) as [deep _]. destruct F as [x v c0].
  cbn in forward, room, deep. unfold defined.across.
  destruct (compare_cases (formulas.specific_energy x v g - rise) 0); walk.
Qed.

(* It leaves the water moving. *)
Lemma across_moving F rise fast F' : stationary.across F rise fast g = Some F' -> moving F -> moving F'.
Proof.
  destruct F as [x v c0]. unfold stationary.across. run. intros found forward. revert found.
  destruct (Z.ltb _ _), fast; destruct (root _ _ _) eqn:found; intros [= <-]; apply root_positive in found;
    cbn; unfold formulas.stationary_velocity; walk.
Qed.

(* The depth for a discharge, if the right side wets a wall. *)
Lemma depth_carrying_defined y x0 v0 c0 wall : 0 < x0 -> 0 < c0 -> 0 < wall ->
  defined.depth_carrying y x0 v0 c0 wall g.
Proof. intros. unfold defined.depth_carrying, formulas.celerity. walk. Qed.
Hint Resolve depth_carrying_defined : defined.

(* That depth is positive. *)
Lemma depth_carrying_positive y x0 v0 c0 wall x :
  curves.depth_carrying y x0 v0 c0 wall g = Some x -> 0 < wall -> 0 < x.
Proof. unfold curves.depth_carrying. decide_signs; eauto using root_positive; now intros [= <-]. Qed.

(* And so makes a state. *)
Lemma carrying_defined y right wall : is_wet right -> 0 < wall -> defined.carrying y right wall g.
Proof. walk_with ltac:(fun found => apply depth_carrying_positive in found; [|assumption]). Qed.

(* The wall depth of a state of the theory. *)
Lemma wall_depth_defined A : proper A -> defined.wall_depth (fl g A) g.
Proof. intros [wet | ->]; [assert (0 < h A / g) by positive|]; walk. Qed.
End Gravity.

#[export] Hint Resolve drop_defined outruns_defined conjugate_defined crest_defined clearance_defined
  across_defined depth_carrying_defined carrying_defined : defined.
