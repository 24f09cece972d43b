(* The dictionary between the reduced variables and the physical ones, for any g > 0. *)
From Swe.theory Require Export Runs Contacts.

(* One contact: flow to the right within a regime, no flow, or flow to the left within a regime. *)
Definition smooth d A B := 0 < q A /\ (keeps fast d A B \/ keeps slow d A B).
Definition contact d A B := smooth d A B \/ at_rest d A B \/ smooth (- d) (mirror B) (mirror A).

(* The sign of u² − h tells the regime. *)
Lemma regime_sign A : 0 < c A -> 0 <= u A ->
  u A < c A /\ u A * u A - h A < 0 \/ u A = c A /\ u A * u A - h A = 0 \/ c A < u A /\ 0 < u A * u A - h A.
Proof.
  unfold h. destruct (Rtotal_order (u A) (c A)) as [? | [? | ?]]; [left | right; left | right; right]; nra.
Qed.

(* For flow to the right, not passing through critical flow is staying within a regime. *)
Lemma smooth_iff d A B : smooth d A B <->
  0 < q A /\ 0 < c A /\ 0 < c B /\ q A = q B /\ E A = E B + d /\ 0 <= (u A * u A - h A) * (u B * u B - h B).
Proof.
  pose proof (regime_sign A) as signA; pose proof (regime_sign B) as signB.
  pose proof (u_pos A); pose proof (u_pos B).
  pose proof (same_sign (u A * u A - h A) (- (u B * u B - h B))) as opposite.
  unfold smooth, keeps, fast, slow. revert signA signB opposite.
  generalize (u A * u A - h A) (u B * u B - h B); intros x y signA signB opposite. split; [lra|].
  intros (? & ? & ? & ? & ? & ?). split; auto.
  assert (c A <= u A /\ c B <= u B \/ u A <= c A /\ u B <= c B) as [? | ?] by lra; [left | right]; lra.
Qed.

Section Gravity.
Variable g : R.
Hypothesis gravity : 0 < g.

(* The physical state of water A on a bed at level a. *)
Definition place a A := State (h A / g) (u A) a.

(* Dividing by g keeps order, in a form that `lra` can use. *)
Lemma over_g x y : x < y /\ x / g < y / g \/ x = y /\ x / g = y / g \/ y < x /\ y / g < x / g.
Proof.
  pose proof (Rinv_0_lt_compat g gravity).
  destruct (Rtotal_order x y) as [? | [-> | ?]]; [left | right; left | right; right]; nra.
Qed.

(* The celerity is c. *)
Lemma celerity_place a A : 0 <= c A -> celerity g (place a A) = c A.
Proof.
  intro. unfold celerity; simpl. replace (g * _) with (c A * c A) by (unfold h; field; lra).
  now apply sqrt_square.
Qed.

(* The discharge is q / g. *)
Lemma discharge_place a A : discharge (place a A) = q A / g.
Proof. unfold discharge, q; simpl; lra. Qed.

(* The momentum flux is M / g. *)
Lemma momentum_flux_place a A : momentum_flux g (place a A) = M A / g.
Proof. unfold momentum_flux, M, q; simpl; field; lra. Qed.

(* The head is a + E / g. *)
Lemma total_head_place a A : total_head g (place a A) = (g * a + E A) / g.
Proof. unfold total_head, E; simpl; field; lra. Qed.

(* Wet and dry mean the same in both. *)
Lemma depth_place A : proper A -> 0 < c A /\ 0 < h A / g \/ c A = 0 /\ u A = 0 /\ h A = 0 /\ h A / g = 0.
Proof.
  intros [wetA | ->]; [left; auto using Rdiv_lt_0_compat, h_pos | right; unfold h; simpl; lra].
Qed.

(* So data are physical states. *)
Lemma physical_place a A : proper A -> physical (place a A).
Proof. intros ?%depth_place. unfold physical, wet, dry; simpl; lra. Qed.

(* Every physical state is one of these. *)
Lemma physical_placed U : physical U -> exists a A, proper A /\ U = place a A.
Proof.
  intro real. exists (bed U), (St (celerity g U) (velocity U)). pose proof (celerity_cases g gravity U real).
  split.
  - destruct real as [wetU | [? ?]]; [left; unfold wet in wetU | right; apply water_eq]; simpl; lra.
  - destruct U as [x v a]. unfold place, h, celerity in *; simpl in *. rewrite sqrt_sqrt by nra.
    f_equal; field; lra.
Qed.

(* It is so in one way only. *)
Lemma place_injective a b A B : proper A -> proper B -> place a A = place b B -> a = b /\ A = B.
Proof.
  intros wetA%proper_c wetB%proper_c same. split; [exact (f_equal bed same)|].
  apply water_eq; [|exact (f_equal velocity same)].
  now rewrite <- (celerity_place a A), same, celerity_place.
Qed.

(* The two mirrors agree. *)
Lemma reflect_place a A : reflect (place a A) = place a (mirror A).
Proof. reflexivity. Qed.

(* A 1-shock. *)
Lemma shock_place a b A B s : proper A -> proper B ->
  is_shock g First (place a A) (place b B) s <-> a = b /\ shock s A B.
Proof.
  intros properA properB. unfold is_shock, shock, wet, eigenvalue.
  rewrite !discharge_place, !momentum_flux_place, !celerity_place by now apply proper_c. simpl.
  apply depth_place in properA, properB.
  pose proof (over_g (s * (h B - h A)) (q B - q A)); pose proof (over_g (s * (q B - q A)) (M B - M A)).
  split; intros; repeat split; lra.
Qed.

(* A 1-rarefaction. *)
Lemma fan_place a b A B s t : proper A -> proper B ->
  is_fan g First (place a A) (place b B) s t <->
  a = b /\ c B < c A /\ (0 < c B -> u B + 2 * c B = u A + 2 * c A) /\
  s = u A - c A /\ t = u A + 2 * c A - 3 * c B.
Proof.
  intros properA properB. unfold is_fan, wet, eigenvalue. rewrite !celerity_place by now apply proper_c.
  simpl.
  pose proof (depth_place A properA); pose proof (depth_place B properB).
  split; [intros (_ & _ & ?) | intros; do 2 (split; auto using physical_place)]; repeat split; lra.
Qed.

(* Water that crosses a contact. *)
Lemma flows_across_place a b A B : proper A -> proper B ->
  flows_across g (place a A) (place b B) <->
  0 < c A /\ 0 < c B /\ q A = q B /\ E A = E B + g * (b - a) /\ 0 <= (u A * u A - h A) * (u B * u B - h B).
Proof.
  intros ?%depth_place ?%depth_place. unfold flows_across, wet. rewrite !discharge_place, !total_head_place.
  simpl.
  replace (g * (h A / g)) with (h A) by (field; lra). replace (g * (h B / g)) with (h B) by (field; lra).
  pose proof (over_g (q A) (q B)); pose proof (over_g (g * a + E A) (g * b + E B)).
  split; intros; repeat split; lra.
Qed.

(* Water beside a dry bed. *)
Lemma held_back_place a b A B : proper A -> proper B ->
  held_back (place a A) (place b B) <-> c B = 0 /\ u A = 0 /\ (c A = 0 \/ h A <= g * (b - a)).
Proof.
  intros ?%depth_place ?%depth_place. unfold held_back, wet, dry; simpl.
  pose proof (over_g (h A) (g * (b - a))) as order.
  replace (g * (b - a) / g) with (b - a) in order by (field; lra).
  lra.
Qed.

(* Wet states with no discharge are at rest. *)
Lemma still_water A : 0 < c A -> q A = 0 <-> u A = 0.
Proof. intros ?%h_pos; unfold q; split; nra. Qed.

(* A contact. *)
Lemma contact_place a b A B : proper A -> proper B ->
  flows_across g (place a A) (place b B) \/ held_back (place a A) (place b B) \/
  held_back (place b B) (place a A) <-> contact (g * (b - a)) A B.
Proof.
  intros properA properB. rewrite flows_across_place, !held_back_place by auto.
  unfold contact. rewrite !smooth_iff, !q_mirror. apply depth_place in properA, properB.
  unfold at_rest, E; change (h (mirror A)) with (h A); change (h (mirror B)) with (h B); simpl. split.
  - intros [(wetA & wetB & ? & ? & ?) | walled]; [|right; left; repeat split; lra].
    destruct (Rtotal_order (q A) 0) as [? | [stillA | ?]]; [right; right; lra | right; left | left; lra].
    assert (stillB : q B = 0) by lra. apply still_water in stillA, stillB; auto. rewrite stillA, stillB in *.
    lra.
  - intros [? | [(stillA & stillB & ?) | ?]]; [left; lra | | left; lra].
    destruct properA as [[wetA _] | ?]; [|right; right; lra].
    destruct properB as [[wetB _] | ?]; [left | right; left; lra].
    pose proof (Rmult_lt_0_compat _ _ (h_pos A wetA) (h_pos B wetB)). unfold q; rewrite stillA, stillB. lra.
Qed.
End Gravity.
