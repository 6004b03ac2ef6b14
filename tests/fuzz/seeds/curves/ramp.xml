<!DOCTYPE CurveSetXML>
<curve_set image_width="64" image_height="64" nb_curves="2">
 <curve nb_control_points="7">
  <control_points_set>
   <control_point x="32" y="8"/><control_point x="0" y="8"/><control_point x="0" y="56"/>
   <control_point x="32" y="56"/><control_point x="64" y="56"/><control_point x="64" y="8"/>
   <control_point x="32" y="8"/>
  </control_points_set>
  <left_colors_set><left_color globalID="0" R="0" G="0" B="0" A="0"/></left_colors_set>
  <right_colors_set><right_color globalID="0" R="255" G="0" B="0"/></right_colors_set>
 </curve>
 <curve nb_control_points="7">
  <control_points_set>
   <control_point x="32" y="20"/><control_point x="16" y="20"/><control_point x="16" y="44"/>
   <control_point x="32" y="44"/><control_point x="48" y="44"/><control_point x="48" y="20"/>
   <control_point x="32" y="20"/>
  </control_points_set>
  <left_colors_set boundary="Neumann"><left_color globalID="0" R="0" G="128" B="255"/></left_colors_set>
  <right_colors_set><right_color globalID="0" R="0" G="128" B="255" A="128"/></right_colors_set>
 </curve>
</curve_set>
