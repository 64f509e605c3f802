<edges>
    <!-- A new road from the southern crossing to the roundabout, for netconvert to add. -->
    <edge id="B0Rs" from="B0" to="Rs" name="Bypass" numLanes="1" speed="16.67" priority="2"/>
    <edge id="RsB0" from="Rs" to="B0" name="Bypass" numLanes="1" speed="16.67" priority="2"/>
</edges>
