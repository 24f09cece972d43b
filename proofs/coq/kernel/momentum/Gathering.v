(* `every_crossing` lists the solutions at a step. *)
From Swe.kernel Require Export momentum.Picking Crossings.

Section Law.
Variables (g : R) (gravity : 0 < g) (closure : law).

(* The list has every solution, rightly described, in the order of the branches. *)
Record law_lists d L Rt (found : list (Z * passage)) : Prop := {
  law_described : forall branch p, In (branch, p) found ->
    law_describes closure d L Rt p /\ law_in_branch closure branch d L Rt (before p) (after p);
  law_in_order : StronglySorted Z.lt (map fst found);
  law_complete :
    forall A B, law_crosses closure d L Rt A B -> exists item, In item found /\ sides (snd item) = (A, B) }.

(* The mirror images of the solutions of the mirrored problem. *)
Lemma law_lists_images d L Rt found :
  d < 0 -> law_lists (- d) (mirror Rt) (mirror L) found -> law_lists d L Rt (images found).
Proof.
  intros down [described ordered complete]. unfold images. split.
  - intros branch p ([branch' p'] & [= <- <-] & [description [[_ belongs] | [? _]]]%described)%in_map_iff;
      [|lra].
    split; [now apply law_describes_image | right]. cbn. now rewrite !mirror_mirror.
  - now rewrite map_map.
  - intros A B (item & listed & [= same_before same_after])%law_crosses_mirror%complete.
    exists (fst item, image (snd item)). split; [apply in_map_iff; eauto|].
    unfold sides. cbn. now rewrite same_before, same_after, !mirror_mirror.
Qed.

Section StepUp.
Variables (rise : R) (L Rt : water) (options : Survey_type).
Hypotheses (rises : 0 < rise) (properL : proper L) (properR : proper Rt).
Hypothesis is_survey : law_surveyed g closure rise L Rt options.
Notation d := (g * rise).
Notation crossing_of branch :=
  (momentum.branches.crossing_of (member closure) branch options (fl g L) (fl g Rt) rise g).

(* The branches that are present, each with the passage that the code returns for it. *)
Definition law_gathers (found : list (Z * passage)) :=
  map fst found = filter (present options) [0; 1; 2]%Z /\
  forall branch p, In (branch, p) found -> crossing_of branch = Some (crossing g p) /\
    law_describes closure d L Rt p /\ law_branch_up closure branch d L Rt (before p) (after p).

(* There is such a list. *)
Lemma law_gathered : exists found, law_gathers found.
Proof.
  unfold law_gathers. assert (all : forall branch, In branch (filter (present options) [0; 1; 2]%Z) ->
    exists A B, law_branch_up closure branch d L Rt A B) by now apply law_present_iff.
  induction (filter _ _) as [| branch others rest]; [now exists []|].
  destruct (all branch (or_introl eq_refl)) as (A & B & belongs), rest as (found & <- & good);
    [auto with datatypes|].
  destruct (crossing_of_ok g gravity closure rise L Rt options rises properL properR is_survey _ _ _ belongs)
    as (p & result & description & [= <- <-]).
  exists ((branch, p) :: found). split; [reflexivity|]. intros ? ? [[= <- <-] |]; auto.
Qed.

(* It has every solution, since a branch has at most one. *)
Lemma law_gathers_lists found : law_gathers found -> law_lists d L Rt found.
Proof.
  intros [branches good]. assert (up : 0 < d) by positive. split.
  - intros branch p (_ & ? & ?)%good. split; [|left]; auto.
  - rewrite branches. cbn. destruct (Survey_passes _), (Survey_jumps _), (Survey_bores _); repeat constructor.
  - intros A B solution%law_crosses_branches.
    assert (exists branch, law_branch_up closure branch d L Rt A B) as [branch belongs].
    { unfold law_branch_up. destruct solution as [| [|]]; eauto. }
    assert (In branch (map fst found)) as ([b p] & <- & listed)%in_map_iff.
    { rewrite branches. apply (law_present_iff g gravity closure rise L Rt); eauto. }
    exists (b, p). split; [assumption|]. apply good in listed as (_ & _ & belongs'). cbn in belongs.
    enough (before p = A /\ after p = B) as [<- <-] by reflexivity.
    destruct belongs as [[-> ?] | [[-> ?] | [-> ?]]], belongs' as [[[=] ?] | [[[=] ?] | [[=] ?]]];
      [apply (law_one_pass closure d L Rt) | apply (law_one_jump closure d L Rt) |
       apply (law_one_bore closure d L Rt)]; auto using proper_c; lra.
Qed.
End StepUp.

(* `crossings_up` returns it. *)
Lemma law_crossings_up_ok L Rt rise : 0 < rise -> proper L -> proper Rt -> exists found,
  momentum.branches.crossings_up (member closure) (fl g L) (fl g Rt) rise g = Some (crossings g found) /\
  law_lists (g * rise) L Rt found.
Proof.
  intros rises properL properR. unfold momentum.branches.crossings_up.
  destruct (law_survey_ok g gravity closure rise L Rt) as (options & -> & is_survey); try assumption.
  destruct (law_gathered rise L Rt options) as [found all]; try assumption.
  exists found. split; [|now apply (law_gathers_lists rise L Rt options)].
  destruct all as [branches good]. run. set (each := fun _ : Z * bool => _).
  replace (filter _ _) with (map (fun branch => (branch, true)) (map fst found)).
  - clear branches. induction found as [| [branch p] others rest]; [reflexivity|]. cbn [map map_all fst].
    rewrite rest by (intros; apply good; now right). unfold each.
    destruct (good branch p) as [-> _]; [now left | easy].
  - rewrite branches. cbn. now destruct (Survey_passes _), (Survey_jumps _), (Survey_bores _).
Qed.

(* At any step, by the mirror. *)
Theorem law_every_crossing_ok L Rt rise : rise <> 0 -> proper L -> proper Rt -> exists found,
  momentum.branches.every_crossing (member closure) (fl g L) (fl g Rt) rise g = Some (crossings g found) /\
  law_lists (g * rise) L Rt found.
Proof.
  intros stepped properL properR. unfold momentum.branches.every_crossing.
  decide_sign; [|now apply law_crossings_up_ok]. rewrite !mirror_ok by assumption.
  destruct (law_crossings_up_ok (mirror Rt) (mirror L) (- rise)) as (found & -> & listed);
    auto using proper_mirror; [lra|].
  exists (images found). split; [unfold crossings, images; run; now rewrite !map_map|].
  apply law_lists_images; [nra | now rewrite Ropp_mult_distr_r].
Qed.
End Law.
