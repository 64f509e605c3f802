<edges>
    <edge id="entry" from="west" to="fork" numLanes="1" speed="16.67" />
    <edge id="exit" from="fork" to="east" numLanes="1" speed="16.67" />
    <edge id="ramp" from="fork" to="south" numLanes="1" speed="16.67" />
</edges>
