(* Lists of admissible waves: their order, their mirror images, and how they split at a contact. *)
From Coq Require Import Lra Psatz.
From Swe.theory Require Export Model.

Definition reflect U := State (depth U) (- velocity U) (bed U).
Definition other f := match f with First => Second | Second => First end.
Definition reflect_kind k :=
  match k with Shock f => Shock (other f) | Fan f => Fan (other f) | Contact => Contact end.
Definition reflect_wave w :=
  Wave (reflect_kind (kind w)) (reflect (right_state w)) (reflect (left_state w))
    (- right_speed w) (- left_speed w).
Definition reflect_all waves := map reflect_wave (rev waves).

(* A wave other than a contact, whose speeds are ok. *)
Definition moves (ok : R -> Prop) w := kind w <> Contact /\ ok (left_speed w) /\ ok (right_speed w).
Definition in_family f w := kind w = Shock f \/ kind w = Fan f.

(* Reflection undoes itself on states, *)
Lemma reflect_reflect U : reflect (reflect U) = U.
Proof. destruct U; unfold reflect; simpl. now rewrite Ropp_involutive. Qed.

(* on waves, *)
Lemma reflect_wave_twice w : reflect_wave (reflect_wave w) = w.
Proof.
  destruct w as [[[] | [] |]]; unfold reflect_wave; simpl; now rewrite !reflect_reflect, !Ropp_involutive.
Qed.

(* and on lists. *)
Lemma reflect_all_twice waves : reflect_all (reflect_all waves) = waves.
Proof.
  unfold reflect_all. rewrite <- map_rev, rev_involutive, map_map.
  rewrite (map_ext _ _ reflect_wave_twice). apply map_id.
Qed.

(* It reverses the order of the waves. *)
Lemma reflect_all_app first rest : reflect_all (first ++ rest) = reflect_all rest ++ reflect_all first.
Proof. unfold reflect_all. now rewrite rev_app_distr, map_app. Qed.

(* It keeps kinds apart. *)
Lemma reflect_kind_injective k k' : reflect_kind k = reflect_kind k' -> k = k'.
Proof. now destruct k as [[] | [] |], k' as [[] | [] |]. Qed.

(* A list has a first contact, or none. *)
Lemma first_contact waves : Forall (fun w => kind w <> Contact) waves \/
  exists before w rest,
    waves = before ++ w :: rest /\ Forall (fun w => kind w <> Contact) before /\ kind w = Contact.
Proof.
  induction waves as [|w waves further]; auto.
  assert (kind w = Contact \/ kind w <> Contact) as [? | ?] by (destruct (kind w); auto; now right).
  - right; exists [], w, waves; auto.
  - destruct further as [? | (before & x & rest & -> & ? & ?)]; auto.
    right; exists (w :: before), x, rest; auto.
Qed.

(* The contacts in a list. *)
Definition contacts := filter (fun w => match kind w with Contact => true | _ => false end).

(* The first of them has only moving waves before it. *)
Lemma contacts_first waves w others : contacts waves = w :: others -> exists before rest,
  waves = before ++ w :: rest /\ Forall (fun w => kind w <> Contact) before /\ kind w = Contact.
Proof.
  induction waves as [|x waves further]; [easy|]. simpl. destruct (kind x) eqn:its_kind.
  3: { intros [= <- _]. now exists [], waves. }
  all: intros (before & rest & -> & ? & ?)%further; exists (x :: before), rest.
  all: repeat split; auto; constructor; congruence.
Qed.

(* The last of them has only moving waves after it. *)
Lemma contacts_last waves w others : contacts waves = w :: others -> exists front after,
  waves = front ++ last others w :: after /\ Forall (fun w => kind w <> Contact) after /\
  kind (last others w) = Contact.
Proof.
  intro found. replace (last others w) with (last (contacts waves) w)
    by (rewrite found; now destruct others).
  assert (some : contacts waves <> []) by now rewrite found. clear found.
  induction waves as [|x waves further] using rev_ind; [easy|]. unfold contacts in *.
  rewrite filter_app in *. simpl in *.
  destruct (kind x) eqn:its_kind; [| | rewrite last_last; now exists waves, []].
  all: rewrite app_nil_r in *; destruct (further some) as (front & after & split_there & ? & ?).
  all: exists front, (after ++ [x]); rewrite split_there at 1; rewrite <- app_assoc, Forall_app.
  all: repeat split; auto; repeat constructor; congruence.
Qed.

Section Gravity.
Variable g : R.
Hypothesis gravity : 0 < g.

(* The definition of a solution as one recursion, for a part of the list. *)
Fixpoint run rise U waves V :=
  match waves with
  | [] => U = V
  | w :: rest =>
      left_state w = U /\ admissible g rise w /\ HdRel precedes w rest /\ run rise (right_state w) rest V
  end.

(* A solution is a run over the whole rise. *)
Lemma solution_run U V waves : solution g U V waves <-> run (bed V - bed U) U waves V.
Proof.
  unfold solution. generalize (bed V - bed U) as rise; intro. revert U.
  induction waves as [|w rest further]; intro U; simpl; [intuition|].
  rewrite <- further, Forall_cons_iff. split; [intros (? & ? & ?%Sorted_inv); tauto | intuition].
Qed.

(* An admissible wave has physical states and ordered speeds. Only a contact changes the bed. *)
Lemma admissible_facts rise w : admissible g rise w ->
  physical (left_state w) /\ physical (right_state w) /\ left_speed w <= right_speed w /\
  (kind w = Contact -> left_speed w = 0 /\ right_speed w = 0) /\
  (kind w <> Contact -> bed (left_state w) = bed (right_state w)).
Proof.
  destruct w as [[f | f |] U V s t]; simpl; unfold is_shock, is_fan, flows_across, held_back, physical;
    intuition (try easy; lra).
Qed.

(* The mirror image of an admissible wave is admissible. *)
Lemma admissible_reflect rise w : admissible g rise w -> admissible g (- rise) (reflect_wave w).
Proof.
  assert (flipped : forall f, sign (other f) = - sign f) by (intros []; simpl; lra).
  destruct w as [[f | f |] U V s t]; simpl.
  - unfold is_shock, wet, eigenvalue, celerity, momentum_flux, discharge; rewrite flipped; simpl.
    intros [? ->]; lra.
  - unfold is_fan, physical, wet, dry, eigenvalue, celerity; rewrite flipped; simpl. lra.
  - intros [crosses ?]. split; [|lra].
    unfold flows_across, held_back, wet, dry, total_head, discharge in *; simpl in *.
    destruct crosses as [? | [? | ?]]; [left | right; right | right; left]; lra.
Qed.

(* A run can be cut at any of its waves. *)
Lemma run_cut rise U before w after V : run rise U (before ++ w :: after) V <->
  run rise U (before ++ [w]) (right_state w) /\ run rise (left_state w) (w :: after) V.
Proof.
  revert U; induction before as [|x before further]; intro U; [simpl; intuition|].
  cbn [app run]. rewrite further. cbn [run].
  assert (HdRel precedes x (before ++ w :: after) <-> HdRel precedes x (before ++ [w])); [|tauto].
  destruct before; split; intros ?%HdRel_inv; now constructor.
Qed.

(* The mirror image of a run is a run. *)
Lemma run_reflect rise U waves V :
  run rise U waves V -> run (- rise) (reflect V) (reflect_all waves) (reflect U).
Proof.
  revert U; induction waves as [|w rest further]; intro U; [now intros <-|].
  intros (<- & allowed%admissible_reflect & ordered & others). pose proof (further _ others) as reflected.
  destruct ordered as [|next rest [speeds kinds]]; [destruct others; simpl; auto|].
  destruct others as [joined _].
  unfold reflect_all in *; cbn [rev] in *. rewrite <- app_assoc, map_app. rewrite map_app in reflected.
  apply run_cut. split; [simpl; now rewrite joined|]. cbn [map app run]. repeat split; auto.
  - apply run_cut in reflected. apply reflected.
  - constructor. split; simpl; [lra | intros ?%reflect_kind_injective; auto].
  - simpl; now rewrite joined.
Qed.

(* The mirror image of a solution is a solution. *)
Lemma solution_reflect U V waves :
  solution g U V waves -> solution g (reflect V) (reflect U) (reflect_all waves).
Proof. rewrite !solution_run. intros ?%run_reflect. simpl. now rewrite <- Ropp_minus_distr. Qed.

(* Every wave is ahead of the first. *)
Lemma run_ahead rise U w rest V : run rise U (w :: rest) V ->
  Forall (fun x => right_speed w <= left_speed x <= right_speed x) rest.
Proof.
  revert U w; induction rest as [|next rest further]; auto.
  intros U w (_ & _ & [? _]%HdRel_inv & others).
  pose proof others as (_ & (_ & _ & ? & _)%admissible_facts & _).
  constructor; auto. eapply Forall_impl; [|exact (further _ _ others)]. simpl; intros; lra.
Qed.

(* Without a contact, the bed stays level and the states stay physical. *)
Lemma run_level rise U waves V : Forall (fun w => kind w <> Contact) waves -> run rise U waves V ->
  bed V = bed U /\ (physical U -> physical V).
Proof.
  intro moving; revert U; induction moving as [|w rest moving _ further]; intro U; [now intros <-|].
  intros (<- & (_ & ? & _ & _ & level)%admissible_facts & _ & ?%further). rewrite level; tauto.
Qed.

(* The waves after the last contact do not run backwards. *)
Lemma run_after rise w after V : kind w = Contact -> admissible g rise w ->
  Forall (fun w => kind w <> Contact) after /\ run rise (left_state w) (w :: after) V <->
  Forall (moves (fun s => 0 <= s)) after /\ run rise (right_state w) after V.
Proof.
  intros contact allowed. destruct (admissible_facts _ _ allowed) as (_ & _ & _ & [_ stands] & _); auto.
  split.
  - intros [moving joined]. split; [|apply joined].
    eapply Forall_impl; [|exact (Forall_and moving (run_ahead _ _ _ _ _ joined))].
    intros x [? ?]; split; auto; lra.
  - intros [forward joined]. split; [eapply Forall_impl; [|exact forward]; now intros x []|].
    repeat split; auto. destruct forward as [|x ? (? & ? & _)]; constructor. split; [lra | congruence].
Qed.

(* The waves before the first contact do not run forwards. *)
Lemma run_before rise w before U : kind w = Contact -> admissible g rise w ->
  Forall (fun w => kind w <> Contact) before /\ run rise U (before ++ [w]) (right_state w) <->
  Forall (moves (fun s => s <= 0)) before /\ run rise U before (left_state w).
Proof.
  intros contact allowed. destruct (admissible_facts _ _ allowed) as (_ & _ & _ & [stands _] & _); auto.
  revert U; induction before as [|x before further]; intro U; [simpl; intuition|].
  rewrite !Forall_cons_iff. specialize (further (right_state x)). split.
  - intros [[moving ?] joined]. pose proof (Forall_elt _ _ _ (run_ahead _ _ _ _ _ joined)) as ahead.
    destruct joined as (? & admits & ordered & ?).
    pose proof (admissible_facts _ _ admits) as (_ & _ & ? & _).
    simpl in ahead. repeat split; try tauto; try lra. destruct before; constructor.
    now apply HdRel_inv in ordered.
  - intros [[(? & _ & ?) ?] (? & ? & ordered & ?)]. repeat split; try tauto.
    destruct ordered; constructor; auto. split; [lra | congruence].
Qed.

(* A physical state is wet with a positive celerity, or has neither depth nor celerity. *)
Lemma celerity_cases U : physical U -> 0 < depth U /\ 0 < celerity g U \/ depth U = 0 /\ celerity g U = 0.
Proof.
  unfold celerity. intros [? | [-> _]]; [left | right; now rewrite Rmult_0_r, sqrt_0].
  split; auto. now apply sqrt_lt_R0, Rmult_lt_0_compat.
Qed.

(* Two moving waves can be neighbours only as a 1-wave and then a 2-wave. *)
Lemma neighbours rise w w' : admissible g rise w -> admissible g rise w' -> left_state w' = right_state w ->
  precedes w w' -> kind w <> Contact -> kind w' <> Contact -> in_family First w /\ in_family Second w'.
Proof.
  intros allowed allowed' joined [speeds kinds] moving moving'.
  destruct (admissible_facts _ _ allowed) as (_ & middle%celerity_cases & _).
  pose proof (sqrt_pos (g * depth (left_state w))); pose proof (sqrt_pos (g * depth (right_state w'))).
  destruct w as [k U W s t], w' as [k' W' V s' t']; unfold in_family; cbn in joined, kinds; subst W'.
  destruct k as [[] | [] |], k' as [[] | [] |]; try easy; auto; exfalso; simpl in *;
    unfold is_shock, is_fan, wet, eigenvalue, celerity, sign in *; lra.
Qed.
End Gravity.
