(* How the kernel's values stand for the theory's, and the tools for stepping through its code. *)
From Swe.python Require Export ops.
From Swe.python Require curves.
From Swe.theory Require Export Discharge.
(* Every lemma in a section takes g and 0 < g, whether or not it needs them. *)
#[export] Set Default Proof Using "All".

(* The kernel's Flow for a state of the theory, whose h is g times the depth. *)
Definition fl g A := curves.Flow (h A / g) (u A) (c A).

(* The value has the sign of x − y. *)
Definition signed value x y := x < y /\ value < 0 \/ x = y /\ value = 0 \/ y < x /\ 0 < value.

Variant compared x y : Z -> Prop :=
| Below : x < y -> compared x y (-1)
| Level : x = y -> compared x y 0
| Above : y < x -> compared x y 1.

(* The three results of a comparison. *)
Lemma compare_cases x y : compared x y (compare x y).
Proof. unfold compare. destruct (Rlt_dec y x), (Rlt_dec x y); constructor; lra. Qed.

(* Run the code as far as it goes without a decision. Calls and real arithmetic are left alone. *)
Ltac run := cbn [
  bind option_map fst snd andb orb negb Z.b2z Z.opp Z.ltb Z.leb Z.eqb Z.compare Pos.eqb Pos.compare
  Pos.compare_cont fl curves.Flow_h curves.Flow_u curves.Flow_c c u].

(* Split on the first comparison, in the code's order, and drop the results that cannot occur. *)
Ltac decide_sign :=
  match goal with |- context [compare ?x ?y] =>
    lazymatch constr:((x, y)) with context [compare] => fail | _ => idtac end;
    destruct (compare_cases x y); try (exfalso; lra)
  end; run.
Ltac decide_signs := run; repeat decide_sign.

(* Products and quotients of positive numbers. *)
Ltac positive := solve [repeat first
  [ assumption | lra | apply Rdiv_lt_0_compat | apply Rmult_lt_0_compat | apply h_pos
  | apply Rplus_lt_0_compat ]].

(* Two comparisons agree if their differences have one sign. *)
Lemma compare_signed a b x y : signed (a - b) x y -> compare a b = compare x y.
Proof. unfold signed. intro agree. now decide_signs. Qed.

(* A positive factor keeps a sign. *)
Lemma signed_scaled value factor x y : 0 < factor -> signed value x y -> signed (value / factor) x y.
Proof. unfold signed, Rdiv. intros inverse%Rinv_0_lt_compat. nra. Qed.

(* To find a root is to show that its bracket holds it. *)
Lemma root_is residual low high x : 0 < low -> low < x < high ->
  (forall y, low < y < high -> exists value, residual y = Some value /\ signed value y x) ->
  root residual low high = Some x.
Proof.
  intros above_zero inside signs. apply (proj2_sig (some_root _ _ _)). do 2 (split; [assumption|]).
  intros y (value & is_value & sign)%signs. exists value. split; [assumption|].
  apply compare_signed. now rewrite Rminus_0_r.
Qed.

(* A square root is known by its square. *)
Lemma sqrt_is x r : 0 <= r -> x = r * r -> ops.sqrt x = r.
Proof.
  intros nonnegative ->. unfold ops.sqrt. destruct (some_sqrt _) as [s spec]; cbn. destruct spec; nra.
Qed.

(* A positive number has a positive square root. *)
Lemma sqrt_spec x : 0 < x -> 0 < ops.sqrt x /\ ops.sqrt x * ops.sqrt x = x.
Proof. intro. unfold ops.sqrt. destruct (some_sqrt _) as [s spec]; cbn. destruct spec; nra. Qed.

(* Cubes are in the order of their roots. *)
Lemma cube_lt x y : 0 <= x < y -> x * x * x < y * y * y.
Proof. intro. assert (0 <= x * x < y * y) by nra. nra. Qed.

(* A cube root is known by its cube. *)
Lemma cbrt_is x r : 0 <= r -> x = r * r * r -> cbrt x = r.
Proof.
  intros nonnegative ->. unfold cbrt. destruct (some_cbrt _) as [s spec]; cbn.
  destruct spec; [repeat apply Rmult_le_pos; lra|]. pose proof (cube_lt r s). pose proof (cube_lt s r). lra.
Qed.

(* A positive number has a positive cube root. *)
Lemma cbrt_spec x : 0 < x -> 0 < cbrt x /\ cbrt x * cbrt x * cbrt x = x.
Proof. intro. unfold cbrt. destruct (some_cbrt _) as [s spec]; cbn. destruct spec as [[| <-]]; lra. Qed.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* Lengths compare as they do when multiplied by g. *)
Lemma compare_lengths x y : compare (x / g) (y / g) = compare x y.
Proof.
  apply compare_signed. rewrite <- Rdiv_minus_distr. apply signed_scaled; [assumption | unfold signed; lra].
Qed.

(* The same, when only the first is written as a quotient. *)
Lemma compare_length x y : compare (x / g) y = compare x (g * y).
Proof. rewrite <- (compare_lengths x). f_equal. field. lra. Qed.

(* Depths compare as their celerities do. *)
Lemma compare_depths x y : 0 <= x -> 0 <= y -> compare (x * x / g) (y * y / g) = compare x y.
Proof. intros. rewrite compare_lengths. apply compare_signed. unfold signed. nra. Qed.

(* A depth is zero when its celerity is. *)
Lemma compare_depth_zero x : 0 <= x -> compare (x * x / g) 0 = compare x 0.
Proof. intro. rewrite <- (compare_depths x 0) by lra. f_equal. lra. Qed.

(* To find a root that is a depth, look at celerities. The bracket's ends are given times g. *)
Lemma root_is_depth residual low high k0 : 0 < k0 -> 0 < g * low -> g * low < k0 * k0 < g * high ->
  (forall k, 0 < k -> g * low < k * k < g * high ->
     exists value, residual (k * k / g) = Some value /\ signed value k k0) ->
  root residual low high = Some (k0 * k0 / g).
Proof.
  intros wet above_zero inside signs.
  assert (scaled : forall x, g * (x / g) = x) by (intro; field; lra).
  apply root_is; [nra | rewrite <- (scaled (k0 * k0)) in inside; nra |]. intros y within.
  destruct (sqrt_spec (g * y)) as [wet_k square]; [nra|]. set (k := ops.sqrt (g * y)) in *.
  destruct (signs k) as (value & is_value & sign); [assumption | nra |].
  assert (is_depth : y = k * k / g) by (rewrite square; field; lra).
  exists value. rewrite is_depth. split; [assumption|].
  pose proof (compare_depths k k0 ltac:(lra) ltac:(lra)) as same. revert same sign. unfold signed.
  decide_signs; (discriminate || lra).
Qed.
End Gravity.
